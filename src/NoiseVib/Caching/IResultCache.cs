namespace NoiseVib.Caching;

/// <summary>Keeps results between runs, each under the fingerprint of all that it depends on.</summary>
internal interface IResultCache
{
    /// <summary>Null where there is none, or it is damaged.</summary>
    float[]? Load(string key);

    void Save(string key, float[] values);
}
