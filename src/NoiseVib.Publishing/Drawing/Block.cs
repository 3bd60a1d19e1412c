using SkiaSharp;

namespace NoiseVib.Publishing.Drawing;

/// <summary>Content that has been measured and can be drawn anywhere, from (0, 0) down to its height.</summary>
internal sealed record Block(float Height, Action<SKCanvas> Draw)
{
    public static Block Gap(float height) => new(height, _ => { });

    /// <summary>A horizontal line, with room above and below.</summary>
    public static Block Rule(float width, float room) =>
        new(2 * room, canvas => canvas.Line(new(0, room), new(width, room), PrintColours.Hairline, 0.5f));

    /// <summary>Blocks one below another.</summary>
    public static Block Stack(params IEnumerable<Block> blocks)
    {
        var all = blocks.ToList();
        return new(all.Sum(block => block.Height), canvas =>
        {
            float y = 0;
            foreach (var block in all)
            {
                block.DrawAt(canvas, 0, y);
                y += block.Height;
            }
        });
    }

    /// <summary>This block with another beside it, which starts at <paramref name="x"/>.</summary>
    public Block Beside(float x, Block other)
    {
        return new(Math.Max(Height, other.Height), canvas =>
        {
            Draw(canvas);
            other.DrawAt(canvas, x, 0);
        });
    }

    /// <summary>Draws the block with its top left corner at (x, y).</summary>
    public void DrawAt(SKCanvas canvas, float x, float y, float zoom = 1)
    {
        canvas.Save();
        canvas.Translate(x, y);
        canvas.Scale(zoom);
        Draw(canvas);
        canvas.Restore();
    }
}
