namespace NoiseVib.Workspaces;

/// <summary>How far one step of a long call has come.</summary>
/// <param name="Step">
/// Its name for people, such as "noise grid". The names may change, and a step may run twice.
/// </param>
/// <param name="Done">The share that is done: 0 as it starts, and 1 as it ends.</param>
public readonly record struct StepProgress(string Step, double Done);
