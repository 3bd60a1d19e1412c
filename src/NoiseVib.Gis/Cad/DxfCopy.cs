using System.Globalization;
using System.Text;

namespace NoiseVib.Gis.Cad;

/// <summary>
/// Writes a drawing again as GDAL reads it best: as text in UTF-8, with each <see cref="Omission"/> marked.
/// On the way it learns what GDAL does not tell: the unit, the hidden layers, and the layer of each inserted block.
/// </summary>
internal sealed class DxfCopy
{
    private const int FrozenFlag = 1;
    private const int ExternalFlag = 4;

    /// <summary>The centre of the view in the template that GDAL begins every drawing with.</summary>
    private const string ViewOfGdal = "106.4409457059851";
    private const int ViewCentreYCode = 22;

    /// <summary>Handles that are made up begin here, far above those of any drawing.</summary>
    private const long FirstSpareHandle = 0x7F00_0000_0000;

    private readonly TextWriter writer;
    private readonly DxfText text;
    private readonly DxfBlocks blocks;
    private readonly HashSet<string> references = new(StringComparer.OrdinalIgnoreCase);
    private string section = "";
    private bool hasEntities;

    /// <summary>Whether the last entity was left out, so that its vertices and attributes must be too.</summary>
    private bool isOmitting;

    private DxfCopy(TextWriter writer, string name, Encoding? encoding)
    {
        this.writer = writer;
        text = new DxfText(encoding);
        blocks = new DxfBlocks(name);
    }

    /// <summary>The unit that <c>$INSUNITS</c> names, if any.</summary>
    public DrawingUnit? MarkedUnit { get; private set; }

    public bool IsWrittenByGdal { get; private set; }

    public bool HasGuessedEncoding => text.HasGuessed;

    /// <summary>The layers that are turned off or frozen.</summary>
    public HashSet<string> HiddenLayers { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The layer of each insertion, by its handle. GDAL gives that handle to all the block's shapes.</summary>
    public Dictionary<string, string> LayersOfInserts { get; } = [];

    public static DxfCopy Write(string path, string name, Encoding? encoding, string target)
    {
        using var writer = new StreamWriter(target) { NewLine = "\n" };
        var copy = new DxfCopy(writer, name, encoding);
        // Only the blocks and entities are copied, but GDAL wants a header before them.
        copy.Write(new DxfRecord("SECTION", [new(DxfRecord.NameCode, "HEADER")]));
        copy.Write(new DxfRecord("ENDSEC", []));
        foreach (var record in DxfRecord.Group(DxfPairs.Read(path, name)))
        {
            if (record.Type == "SECTION")
                copy.section = record.Name.ToUpperInvariant();
            copy.Add(record);
        }
        if (copy.section is "ENTITIES" || !copy.hasEntities)
            throw DxfPairs.Damaged(name, "it has no whole list of entities");
        copy.blocks.CheckSize();
        copy.Write(new DxfRecord("EOF", []));
        return copy;
    }

    private void Add(DxfRecord record)
    {
        if (section == "HEADER" && record.Type == "SECTION")
        {
            text.ReadHeader(record);
            MarkedUnit = DrawingUnit.FromInsunits(record.Variable("$INSUNITS"));
        }
        else if (section == "TABLES")
        {
            NoteTableEntry(record);
        }
        else if (section is "BLOCKS" or "ENTITIES")
        {
            hasEntities |= section == "ENTITIES";
            AddToGeometry(record);
        }
        if (record.Type != "ENDSEC")
            return;
        section = "";
        blocks.End();
    }

    private void NoteTableEntry(DxfRecord entry)
    {
        if (entry.Type == "VPORT")
            IsWrittenByGdal |= entry[ViewCentreYCode] == ViewOfGdal;
        // A layer that is turned off has its colour negated.
        bool isHidden =
            entry.Integer(DxfRecord.ColourCode) < 0 || (entry.Integer(DxfRecord.FlagsCode) & FrozenFlag) != 0;
        if (entry.Type == "LAYER" && isHidden)
            HiddenLayers.Add(text.Decode(entry.Name));
    }

    private void AddToGeometry(DxfRecord record)
    {
        switch (record.Type)
        {
            case "SECTION" or "ENDSEC":
                break;
            case "BLOCK":
                blocks.Begin(record.Name);
                if ((record.Integer(DxfRecord.FlagsCode) & ExternalFlag) != 0)
                    references.Add(record.Name);
                break;
            case "ENDBLK":
                blocks.End();
                break;
            case "VERTEX" or "ATTRIB" or "SEQEND":
                if (isOmitting)
                    return;
                break;
            default:
                record = Prepare(record);
                blocks.Add(record);
                break;
        }
        Write(record);
    }

    private DxfRecord Prepare(DxfRecord entity)
    {
        // A block that the file does not hold is as absent as an external one. GDAL would give a point for it.
        if (entity.Type == "INSERT" && !blocks.IsInBlock && !blocks.Has(entity.Name))
            references.Add(entity.Name);
        string? mark = Omission.MarkFor(entity, blocks.IsInBlock, references);
        isOmitting = mark is not null;
        if (mark is not null)
            return new DxfRecord("POINT", [new(DxfRecord.LayerCode, entity.Layer), new(DxfRecord.SubclassCode, mark)]);
        if (entity.Type is "HATCH" or "SOLID" && entity[DxfRecord.SubclassCode] is null)
            entity.Pairs.Insert(0, new(DxfRecord.SubclassCode, entity.Type == "HATCH" ? "AcDbHatch" : "AcDbTrace"));
        // CAD takes a count of zero rows or columns for one, and older GDALs refuse the file.
        if (entity.Type == "INSERT")
            entity.Pairs.RemoveAll(pair =>
                pair.Code is DxfRecord.ColumnsCode or DxfRecord.RowsCode && pair.Value.Trim() == "0"
            );
        if (entity.Type == "INSERT" && !blocks.IsInBlock)
            LayersOfInserts[HandleOf(entity)] = text.Decode(entity.Layer);
        return entity;
    }

    /// <summary>Old and simple files have no handles, so one is added.</summary>
    private string HandleOf(DxfRecord insert)
    {
        if (insert[DxfRecord.HandleCode] is { } handle)
            return handle;
        string spare = (FirstSpareHandle + LayersOfInserts.Count).ToString("X", CultureInfo.InvariantCulture);
        insert.Pairs.Insert(0, new(DxfRecord.HandleCode, spare));
        return spare;
    }

    private void Write(DxfRecord record)
    {
        writer.WriteLine('0');
        writer.WriteLine(record.Type);
        foreach (var (code, value) in record.Pairs)
        {
            writer.WriteLine(code.ToString(CultureInfo.InvariantCulture));
            writer.WriteLine(text.Decode(value).TrimEnd());
        }
    }
}
