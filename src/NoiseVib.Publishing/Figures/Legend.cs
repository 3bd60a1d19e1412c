using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>The key to what can be seen on a map, as blocks between which a column may break.</summary>
internal static class Legend
{
    private const float KeyWidth = 20;
    private const float TextIndent = 27;

    /// <summary>A longer group may break between columns.</summary>
    private const int MaxRowsKeptTogether = 17;

    private static readonly TextStyle Heading = new(8, IsBold: true);
    private static readonly TextStyle Entry = new(7.5f);

    public static List<Block> Create(Map map, MapView view, float width)
    {
        var topFirst = map.BasemapLayers(view)
            .Concat(map.Layers)
            .Where(layer => layer.Name.Length > 0 && layer.ShowsIn(view.Extent))
            .Reverse()
            .DistinctBy(layer => (layer.Group, layer.Name));
        // The group with no heading comes last.
        var groups = topFirst.GroupBy(layer => layer.Group).Reverse().OrderBy(group => group.Key.Length == 0);

        var blocks = new List<Block>();
        foreach (var group in groups)
        {
            string heading =
                group.Key.Length > 0 ? group.Key
                : blocks.Count == 0 ? "Legend"
                : "Features";
            Block[] rows = [.. group.OrderByDescending(layer => layer.IsBand).Select(layer => Row(layer, width))];
            rows[0] = Block.Stack(Heading.Set(heading, width), Block.Gap(3), rows[0]);
            rows[^1] = Block.Stack(rows[^1], Block.Gap(8));
            blocks.AddRange(rows.Length <= MaxRowsKeptTogether ? [Block.Stack(rows)] : rows);
        }
        return blocks;
    }

    private static Block Row(MapLayer layer, float width)
    {
        float padding = layer.IsBand ? 0 : 1.2f;
        var box = new SKRect(0.5f, padding, KeyWidth, Entry.Leading - padding);
        var key = new Block(Entry.Leading, canvas => layer.DrawKey(canvas, box));
        return Block.Stack(Block.Gap(2 * padding), key.Beside(TextIndent, Entry.Set(layer.Name, width - TextIndent)));
    }
}
