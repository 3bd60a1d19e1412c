using System.Globalization;
using NoiseVib.Gis.Export;
using NoiseVib.Threading;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Output;

/// <summary>
/// Builds a table column by column. Each kind of column has its own rounding, and adds its unit to the name and the
/// heading: <c>Length("distance", ...)</c> makes <c>distance_ft</c> or <c>distance_m</c>.
/// </summary>
internal sealed class TableBuilder<T>(UnitSystem units)
{
    private readonly List<(Column Column, Func<T, string> Cell)> columns = [];

    public TableBuilder<T> Text(string name, string heading, Func<T, string?> value) =>
        Add(new(name, heading, IsNumber: false), row => value(row) ?? "");

    public TableBuilder<T> Flag(string name, string heading, Func<T, bool?> value) =>
        Text(name, heading, row => YesOrNo(value(row)));

    public TableBuilder<T> Date(string name, string heading, Func<T, DateOnly?> value) =>
        Text(name, heading, row => value(row)?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture));

    public TableBuilder<T> Number(string name, string heading, Func<T, double?> value, string format = "0.######") =>
        Add(new(name, heading, IsNumber: true), row => FormatNumber(value(row), format));

    public TableBuilder<T> Level(string name, string heading, Func<T, double?> value, string unit = "dBA") =>
        Number($"{name}_{unit.ToLowerInvariant()}", $"{heading} ({unit})", value, "0.00");

    public TableBuilder<T> Length(string name, string heading, Func<T, Length?> value) =>
        Number(
            $"{name}_{units.LengthUnit}",
            $"{heading} ({units.LengthUnit})",
            row => value(row) is { } length ? units.Of(length) : null,
            "0.00"
        );

    public TableBuilder<T> Ppv(string name, string heading, Func<T, Velocity?> value) =>
        Add(new($"{name}_{units.PpvSuffix}", $"{heading} ({units.PpvUnit})", IsNumber: true), row =>
            value(row) is { } ppv ? UnitSystem.Significant(units.Of(ppv), 4) : ""
        );

    /// <summary>The column that marks vibration from too near for the distance law to hold.</summary>
    public TableBuilder<T> PpvNote(Func<T, bool?> isOutOfRange) =>
        Text("ppv_note", "Note on the vibration", row => isOutOfRange(row) == true ? LawRange.Note(units) : "");

    public TableBuilder<T> With(Func<TableBuilder<T>, TableBuilder<T>> more) => more(this);

    public TableBuilder<T> Add(Column column, Func<T, string> cell)
    {
        columns.Add((column, cell));
        return this;
    }

    /// <summary>Builds the table, with a row for each item.</summary>
    public ResultTable Build(IEnumerable<T> rows) =>
        new([.. columns.Select(column => column.Column)], [.. rows.Select(CellsOf)]);

    private static string YesOrNo(bool? flag) =>
        flag switch
        {
            true => "yes",
            false => "no",
            null => "",
        };

    private static string FormatNumber(double? value, string format)
    {
        if (value is not { } number || !double.IsFinite(number))
            return "";
        string text = number.ToString(format, CultureInfo.InvariantCulture);
        bool isZero = !text.AsSpan().ContainsAnyInRange('1', '9');
        return isZero ? text.TrimStart('-') : text;
    }

    private string[] CellsOf(T row)
    {
        Cancellation.ThrowIfRequested();
        return [.. columns.Select(column => column.Cell(row))];
    }
}
