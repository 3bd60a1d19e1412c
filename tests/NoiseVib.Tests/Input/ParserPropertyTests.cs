using CsCheck;
using NoiseVib.Gis.Layers;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;
using NoiseVib.Units;

namespace NoiseVib.Tests.Input;

/// <summary>
/// Any text gives a value or a clear error. The texts are made of the pieces that the parsers look for.
/// </summary>
public class ParserPropertyTests
{
    private static readonly Gen<string> Texts = Gen.OneOf(
            Gen.OneOfConst(
                "0",
                "1",
                "12",
                "250",
                "999999999999",
                "1e308",
                "e",
                "-",
                "−",
                "+",
                ".",
                ",",
                ";",
                " ",
                "\u00A0",
                "\n",
                "'",
                "\"",
                "“",
                "”",
                "ft",
                "m",
                "in/s",
                "%",
                "dBA",
                "F",
                "kW",
                "NaN",
                "٣",
                "{",
                "}",
                "[",
                "]",
                "(",
                ")",
                ": ",
                "- ",
                "&a ",
                "*a",
                "<<",
                "!",
                "#",
                "a",
                "sep=",
                "Mon",
                "Fri",
                "07:00",
                "24:00",
                "pm",
                "POINT ",
                "POLYGON ",
                "EMPTY",
                "cp",
                "8859"
            ),
            Gen.Char.Select(letter => $"{letter}")
        )
        .Array[0, 9]
        .Select(string.Concat);

    [Fact]
    public void A_quantity_is_finite_or_its_text_is_quoted() =>
        Each(text =>
        {
            Func<string, double>[] parsers =
            [
                Quantity.Number,
                Quantity.Fraction,
                Quantity.Kilowatts,
                Quantity.Joules,
                Quantity.KilometresPerHour,
                Quantity.Pounds,
                value => Quantity.Decibels(value),
                value => Quantity.Integer(value, 0, 9),
                value => Quantity.Length(value, 1).Metres,
                value => Quantity.Ppv(value, UnitSystem.Us).MetresPerSecond,
                value => Quantity.Temperature(value, UnitSystem.Metric).Celsius,
            ];
            foreach (var parse in parsers)
            {
                if (Record.Exception(() => Assert.True(double.IsFinite(parse(text)))) is { } fault)
                    Assert.Contains(
                        $"\"{text}\"",
                        Assert.IsType<FormatException>(fault).Message,
                        StringComparison.Ordinal
                    );
            }
        });

    [Fact]
    public void A_length_reads_back_with_a_point_or_a_comma()
    {
        var random = new PCG(1, 7);
        for (int i = 0; i < 500; i++)
        {
            double feet = Gen.Int[0, 999_999].Generate(random, null, out _) / 100.0;
            Assert.All([$"{feet:0.00} ft", $"{feet:0.00}'".Replace('.', ','), $"{feet:N2}ft"], text =>
                Assert.Equal(feet * 0.3048, Quantity.Length(text, 1).Metres, 1e-9)
            );
        }
    }

    [Fact]
    public void Templates_geometry_and_encodings_fail_only_as_bad_formats() =>
        Each(text =>
        {
            Assert.True(
                Record.Exception(() =>
                    FieldTemplate.Parse(text) is var template ? template.Fill([.. template.Fields]) : ""
                )
                    is null
                        or FormatException,
                text
            );
            Assert.True(Record.Exception(() => CoordinateText.ParseWkt(text)) is null or FormatException, text);
            Assert.Null(Record.Exception(() => TextFile.FindEncoding(text)));
        });

    [Fact]
    public void Yaml_and_tables_fail_only_with_a_file_and_a_line() =>
        Each(text =>
        {
            foreach (
                var fault in new[]
                {
                    Record.Exception(() => Yaml.Parse(text, "f")),
                    Record.Exception(() => Table.Parse(text, "f")),
                }.OfType<Exception>()
            )
                Assert.True(
                    fault is InputException && fault.Message.StartsWith("f:", StringComparison.Ordinal),
                    $"{text}: {fault}"
                );
        });

    /// <summary>CsCheck's own seed fixes only the first case, so the cases are drawn from one seeded stream.</summary>
    private static void Each(Action<string> check)
    {
        var random = new PCG(1, 2027);
        for (int i = 0; i < 2000; i++)
            check(Texts.Generate(random, null, out _));
    }
}
