namespace NoiseVib.Gis.Gdal;

/// <summary>A fault in how the computer is set up, not in the input. Its message is all that the user needs.</summary>
internal sealed class EnvironmentException(string message) : Exception(message);
