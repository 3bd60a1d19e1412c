using NoiseVib.Gis.Gdal;
using NoiseVib.Gis.Text;
using NoiseVib.Threading;

namespace NoiseVib.Gis.Layers;

/// <summary>
/// The <c>where</c> of any layer or table. Each driver has its own SQL, with its own rules for case, types and unknown
/// names. So the fields that the filter names are copied to a layer in memory, and GDAL's own SQL is run on that.
/// </summary>
internal sealed class WhereFilter
{
    /// <summary>Room for a pasted list of some thousands of ids.</summary>
    private const int MaxTokens = 20_000;

    /// <summary>How many rows GDAL holds at once.</summary>
    private const int BatchRows = 50_000;

    private const int MaxExamples = 3;

    private static readonly string[] SqlWords = "AND OR NOT IN IS NULL LIKE ILIKE ESCAPE BETWEEN AS".Split(' ');

    /// <summary>Case and spaces at the ends are ignored anyway, so these have nothing to do.</summary>
    private static readonly string[] IdleFunctions = ["LOWER", "UPPER", "TRIM"];

    /// <summary>What GDAL's SQL offers beside a layer's own fields.</summary>
    private static readonly Dictionary<string, Func<Feature, string>> SpecialFields = new()
    {
        ["FID"] = feature => feature.Number,
        ["OGR_GEOMETRY"] = feature => feature.Geometry?.GeometryType ?? "",
        ["OGR_GEOM_WKT"] = feature => feature.Geometry?.AsText() ?? "",
        ["OGR_GEOM_AREA"] = feature => TextFormat.AllDigits(feature.Geometry?.Area ?? 0),
    };

    private readonly Layer schema;
    private readonly Node where;
    private readonly FilterToken[] tokens;
    private readonly List<(FilterOperand Operand, Func<Feature, string> Read)> operands = [];
    private readonly List<string> sql = [];
    private string? unknownName;

    public WhereFilter(Node where, LayerSource source, string[] fields)
    {
        this.where = where;
        schema = new Layer(source, null, fields, []);
        tokens = FilterToken.Split(where.Text);
        if (tokens.Length > MaxTokens)
            throw where.Mistake("the filter is too long. Select the features in a GIS, and export those.");
        // Names are settled first, since a field's type depends on the values around it.
        for (int i = 0; i < tokens.Length; i++)
            tokens[i] = WithQuotesMended(i);
        for (int i = 0; i < tokens.Length; i++)
            sql.Add(Translate(i));
    }

    /// <summary>The positions of the fields that it names.</summary>
    public HashSet<int> Columns { get; } = [];

    public bool NeedsGeometry { get; private set; }

    /// <summary>The words of a filter that can only be fields.</summary>
    public static IEnumerable<string> NamesIn(Node where)
    {
        var tokens = FilterToken.Split(where.Text);
        return tokens
            .Where(
                (token, i) =>
                    token.Kind is FilterTokenKind.Word or FilterTokenKind.QuotedName
                    && tokens.ElementAtOrDefault(i + 1)?.Is("(") != true
            )
            .Where(token => !token.Is([.. SqlWords, "TRUE", "FALSE"]))
            .Select(token => token.Text);
    }

    /// <summary>A layer with only the features that pass its filter, which may name a packed tag.</summary>
    public static Layer Apply(Layer layer, DiagnosticLog notes)
    {
        if (layer.Source.Where is null || layer.Features.Count == 0)
            return layer;
        return layer with { Features = [.. Pick(layer, notes).Select(i => layer.Features[i])] };
    }

    /// <summary>The positions of the features that pass a layer's filter.</summary>
    public static List<int> Pick(Layer layer, DiagnosticLog notes)
    {
        var all = Enumerable.Range(0, layer.Features.Count);
        if (layer.Source.Where is not { } where)
            return [.. all];
        // Whoever goes on to use the tags reports those that are cut short.
        if (PackedTags.NamedInFilter(layer) is [_, ..] tags)
            layer = PackedTags.Unpack(layer, tags, new DiagnosticLog());
        var filter = new WhereFilter(where, layer.Source, layer.Fields);
        // A table is filtered before its coordinates are read.
        if ((layer.IsTable && filter.NeedsGeometry) || filter.TryTest(layer.Features, notes) is not { } passes)
            throw filter.Refusal();
        return [.. all.Where(i => passes[i])];
    }

    /// <summary>Which features pass; null if the filter has a name or a form that is not known here.</summary>
    public bool[]? TryTest(IEnumerable<Feature> features, DiagnosticLog notes)
    {
        if (unknownName is not null)
            return null;
        var rows = features.Select(feature => operands.ConvertAll(each => each.Read(feature))).ToList();
        FilterColumn[] columns =
        [
            .. operands.Select((each, i) => new FilterColumn(each.Operand, [.. rows.Select(row => row[i])])),
        ];
        var passes = new bool[rows.Count];
        // An empty layer is tested too, so that a mistake in the filter is found.
        for (int start = 0; start == 0 || start < passes.Length; start += BatchRows)
        {
            if (!TryTestBatch(columns, start, passes.AsSpan(start, Math.Min(BatchRows, passes.Length - start))))
                return null;
        }
        foreach (var column in columns)
            ReportLeftOut(column, passes, notes);
        return passes;
    }

    public InputException Refusal()
    {
        if (unknownName is null)
            return BadFilter(where, schema.Source, schema.Fields);
        return where.Mistake(
            $"the filter \"{where.Text}\" cannot be used on {schema.Source.Name}, "
                + $"which has no field \"{unknownName}\".{NameSuggester.Suggest(unknownName, schema.Fields)} "
                + $"Text goes in single quotes: \"name = 'trench'\". The fields are: {TextFormat.List(schema.Fields)}."
        );
    }

    /// <summary>A GeoPackage takes a value in double quotes, as in kind = "fence", so every format does.</summary>
    private FilterToken WithQuotesMended(int position)
    {
        var token = tokens[position];
        if (token.Kind != FilterTokenKind.QuotedName || IsField(token.Text))
            return token;
        var previous = tokens.Take(position).LastOrDefault(each => !each.IsValue && !each.Is("(", ","));
        bool followsValue = position > 1 && tokens[position - 2].IsValue && tokens[position - 1].IsComparison;
        if (previous is { IsComparison: true } && !followsValue)
            return token with { Kind = FilterTokenKind.Text };
        // As a function's argument it may be the geometry, which only the driver knows.
        if (position > 1 && IsFunction(position - 2) && !tokens[position - 2].Is([.. IdleFunctions, "CAST", "SUBSTR"]))
            return token with { Kind = FilterTokenKind.Word };
        if (token.Text is "geom" or "geometry" && tokens.ElementAtOrDefault(position + 1)?.Is("IS") == true)
            return token with { Kind = FilterTokenKind.Word };
        unknownName = token.Text;
        throw Refusal();
    }

    private bool IsField(string name) => schema.Find(name) >= 0 || SpecialFields.ContainsKey(name.ToUpperInvariant());

    private bool IsFunction(int position) =>
        tokens[position].Kind == FilterTokenKind.Word
        && !tokens[position].Is(SqlWords)
        && tokens.ElementAtOrDefault(position + 1)?.Is("(") == true;

    private string Translate(int position)
    {
        Cancellation.ThrowIfRequested();
        var token = tokens[position];
        if (token.Kind == FilterTokenKind.Text)
            return $"'{FilterOperand.Fold(token.Text).Replace("'", "''", StringComparison.Ordinal)}'";
        bool isTypeName = position > 0 && tokens[position - 1].Is("AS");
        if (token.Kind is FilterTokenKind.Number or FilterTokenKind.Symbol || token.Is(SqlWords) || isTypeName)
            return token.Text;
        if (IsFunction(position))
            return token.Is(IdleFunctions) ? "" : token.Text;
        if (IsField(token.Text))
            return AddOperand(position);
        if (token.Is("TRUE", "FALSE"))
            return token.Is("TRUE") ? "1" : "0";
        unknownName ??= token.Text;
        return token.Text;
    }

    private string AddOperand(int position)
    {
        string name = tokens[position].Text;
        int field = schema.Find(name);
        if (field >= 0)
            Columns.Add(field);
        else
            NeedsGeometry |= !tokens[position].Is("FID");
        var operand = new FilterOperand(tokens, position, name);
        string column = ColumnName(operands.Count);
        operands.Add((operand, field >= 0 ? each => each.Values[field] : SpecialFields[name.ToUpperInvariant()]));
        return operand.StandsAlone() ? $"({column} <> 0)" : column;
    }

    private static string ColumnName(int operand) => $"c{operand}";

    private bool TryTestBatch(FilterColumn[] columns, int start, Span<bool> passes)
    {
        using var dataset = Dataset.CreateVectorInMemory();
        nint layer = dataset.CreateLayer("rows", Native.NoGeometry);
        foreach (var (i, column) in columns.Index())
            OgrLayer.AddField(layer, ColumnName(i), column.FieldType);
        bool isUnderstood = Native.OGR_L_SetAttributeFilter(layer, string.Join(' ', sql).Trim()) == 0;
        for (int row = 0; isUnderstood && row < passes.Length; row++)
        {
            Cancellation.ThrowIfRequested();
            using var feature = OgrLayer.NewFeature(layer);
            for (int i = 0; i < columns.Length; i++)
                columns[i].Fill(feature, i, start + row);
            _ = OgrLayer.TryAdd(layer, feature);
        }
        foreach (var feature in OgrLayer.ReadFeatures(layer))
            passes[(int)Native.OGR_F_GetFID(feature)] = true;
        GdalLibrary.TakeMessages();
        return isUnderstood;
    }

    /// <summary>In SQL a missing value fails every comparison, even "is not equal to", which few expect.</summary>
    private void ReportLeftOut(FilterColumn column, bool[] passes, DiagnosticLog notes)
    {
        var operand = column.Operand;
        string name = schema.Source.Name;
        string[] leftOut = [.. column.Values.Where((_, row) => !passes[row])];
        string[] odd = [.. leftOut.Where(value => !Keywords.IsMissing(value) && column.ToNumber(value) is null)];
        if (column.IsNumeric && !operand.IsMatch && odd.Length > 0)
            notes.Warn(
                $"{name}: the filter leaves out {TextFormat.Count(odd.Length, "feature")} "
                    + $"whose \"{operand.Field}\" is not a number: {TextFormat.List(odd.Distinct(), MaxExamples)}."
            );
        if (operand.IsDivided && column.Values.All(value => value.All(char.IsAsciiDigit)))
            notes.Notice(
                $"{name}: in the filter, dividing \"{operand.Field}\" keeps the fraction. "
                    + "To drop it, write CAST(... AS integer) round the division."
            );
        int empty = leftOut.Count(value => value.Length == 0);
        if (operand.IsExclusion && !operand.SeesEmptyText && empty > 0 && !tokens.Any(token => token.Is("NULL")))
            notes.Notice(
                $"{name}: the filter also leaves out {TextFormat.Count(empty, "feature")} with no \"{operand.Field}\". "
                    + $"To keep those, add OR {operand.Field} IS NULL."
            );
    }

    public static InputException BadFilter(Node where, LayerSource source, string[] fields) =>
        where.Mistake(
            $"the filter \"{where.Text}\" cannot be used on {source.Name}. "
                + "Write it as in SQL, with text in single quotes: \"name = 'trench'\". "
                + $"The fields are: {TextFormat.List(fields)}."
        );
}
