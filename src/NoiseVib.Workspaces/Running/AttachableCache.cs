using NoiseVib.Caching;

namespace NoiseVib.Workspaces.Running;

/// <summary>Lets a long-lived calculation use a results folder's cache for as long as it writes there.</summary>
internal sealed class AttachableCache : IResultCache
{
    public IResultCache? Attached { get; set; }

    public float[]? Load(string key) => Attached?.Load(key);

    public void Save(string key, float[] values) => Attached?.Save(key, values);
}
