using NoiseVib.Gis.Text;

namespace NoiseVib.Projects.Values;

/// <summary>Builds mappings that keep a node's file and line, so that their mistakes point there.</summary>
internal static class NodeMappings
{
    /// <summary>The mapping <c>{key: node}</c>.</summary>
    public static Node WrappedIn(this Node node, string key) => node.WithEntries([KeyValuePair.Create(key, node)]);

    /// <summary>A mapping of these entries alone.</summary>
    public static Node WithEntries(this Node node, IEnumerable<KeyValuePair<string, Node>> entries) =>
        node with
        {
            Value = new OrderedDictionary<string, Node>(entries),
        };
}
