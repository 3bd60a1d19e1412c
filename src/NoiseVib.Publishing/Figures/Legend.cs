using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Maps;
using SkiaSharp;

namespace NoiseVib.Publishing.Figures;

/// <summary>The key to what can be seen on a map, as blocks between which a column may break.</summary>
internal static class Legend
{
    private const float KeyWidth = 20,
        Indent = 27;

    private static readonly TextStyle Heading = new(8, IsBold: true),
        Entry = new(7.5f);

    public static List<Block> Of(Map map, MapView view, float width)
    {
        var blocks = new List<Block>();
        var shown = map.ContextLayers(view)
            .Concat(map.Layers)
            .Where(layer => layer.Name.Length > 0 && layer.ShowsIn(view.Extent))
            .Reverse()
            .DistinctBy(layer => (layer.Group, layer.Name));
        foreach (var group in shown.GroupBy(layer => layer.Group).Reverse().OrderBy(group => group.Key.Length == 0))
        {
            Block[] rows = [.. group.OrderBy(layer => !layer.IsBand).Select(layer => Row(layer, width))];
            rows[0] = Block.Stack(
                Heading.Set(
                    group.Key.Length > 0 ? group.Key
                        : blocks.Count == 0 ? "Legend"
                        : "Features",
                    width
                ),
                Block.Gap(3),
                rows[0]
            );
            rows[^1] = Block.Stack(rows[^1], Block.Gap(8));
            blocks.AddRange(rows.Length <= 17 ? [Block.Stack(rows)] : rows);
        }
        return blocks;
    }

    private static Block Row(MapLayer layer, float width)
    {
        float room = layer.IsBand ? 0 : 1.2f;
        var key = new Block(Entry.Leading, canvas =>
            layer.DrawKey(canvas, new SKRect(0.5f, room, KeyWidth, Entry.Leading - room))
        );
        return Block.Stack(Block.Gap(2 * room), key.Beside(Indent, Entry.Set(layer.Name, width - Indent)));
    }
}
