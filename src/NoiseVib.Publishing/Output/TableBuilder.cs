using System.Buffers;
using System.Globalization;
using NoiseVib.Gis.Export;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Publishing.Output;

/// <summary>Builds a table column by column, with the contract's units, endings and rounding.</summary>
internal sealed class TableBuilder<T>(UnitSystem units)
{
    private readonly List<(Column Column, Func<T, string> Cell)> columns = [];

    public TableBuilder<T> Text(string name, string heading, Func<T, string?> value) =>
        Add(new(name, heading, false), row => value(row) ?? "");

    public TableBuilder<T> Flag(string name, string heading, Func<T, bool?> value) =>
        Text(name, heading, row => value(row) switch
            {
                true => "yes",
                false => "no",
                null => "",
            });

    public TableBuilder<T> Number(string name, string heading, Func<T, double?> value, string format = "0.######") =>
        Add(new(name, heading, true), row =>
            value(row) is { } number && double.IsFinite(number) ? Fixed(number, format) : ""
        );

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
        Add(new($"{name}_{units.PpvSuffix}", $"{heading} ({units.PpvUnit})", true), row =>
            value(row) is { } ppv ? UnitSystem.Significant(units.Of(ppv), 4) : ""
        );

    /// <summary>The column that marks vibration from nearer than the distance law holds for.</summary>
    public TableBuilder<T> PpvNote(Func<T, bool?> isOutOfRange) =>
        Text("ppv_note", "Note on the vibration", row => isOutOfRange(row) == true ? LawRange.Note(units) : "");

    public TableBuilder<T> With(Func<TableBuilder<T>, TableBuilder<T>> more) => more(this);

    public TableBuilder<T> Add(Column column, Func<T, string> cell)
    {
        columns.Add((column, cell));
        return this;
    }

    public ResultTable Of(IEnumerable<T> rows) =>
        new(
            [.. columns.Select(column => column.Column)],
            [.. rows.Select(row => columns.Select(column => column.Cell(row)).ToArray())]
        );

    private static string Fixed(double number, string format) =>
        number.ToString(format, CultureInfo.InvariantCulture) is var text && text.AsSpan().ContainsAnyInRange('1', '9')
            ? text
            : text.TrimStart('-');
}
