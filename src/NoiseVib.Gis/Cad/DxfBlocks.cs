using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Cad;

/// <summary>Counts the entities that a drawing has with its blocks expanded, before GDAL expands them.</summary>
internal sealed class DxfBlocks(string fileName)
{
    /// <summary>Far deeper than people nest blocks. A block that holds itself ends here.</summary>
    private const int MaxDepth = 100;

    private readonly Dictionary<string, Block> blocks = new(StringComparer.OrdinalIgnoreCase);
    private readonly Block model = new();
    private Block? open;

    public bool IsInBlock => open is not null;

    public bool Has(string name) => blocks.ContainsKey(name);

    public void Begin(string name)
    {
        open = new Block();
        blocks[name] = open;
    }

    public void End() => open = null;

    public void Add(DxfRecord entity)
    {
        var owner = open ?? model;
        owner.Entities++;
        if (entity.Type != "INSERT")
            return;
        double columns = Math.Max(1, entity.Integer(DxfRecord.ColumnsCode));
        double rows = Math.Max(1, entity.Integer(DxfRecord.RowsCode));
        owner.Inserts.Add((entity.Name, columns * rows));
    }

    public void CheckSize()
    {
        if (Count(model, 0) > InputLimits.MaxFeatures)
            throw new InputException(
                $"{fileName} has more than {InputLimits.MaxFeatures:N0} entities, with those of its blocks. "
                    + "Save only the layers that the project needs, as with the command WBLOCK."
            );
    }

    private double Count(Block block, int depth)
    {
        Cancellation.ThrowIfRequested();
        if (depth > MaxDepth)
            throw DxfPairs.Damaged(fileName, "a block holds itself");
        double CountOf(string name) => blocks.TryGetValue(name, out var inner) ? 1 + Count(inner, depth + 1) : 1;
        block.Total ??= block.Entities + block.Inserts.Sum(insert => insert.Copies * CountOf(insert.Name));
        return block.Total.Value;
    }

    private sealed class Block
    {
        public int Entities { get; set; }

        public List<(string Name, double Copies)> Inserts { get; } = [];

        public double? Total { get; set; }
    }
}
