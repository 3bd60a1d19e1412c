using System.CommandLine;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Values;
using NoiseVib.Units;

namespace NoiseVib.Cli.Commands;

/// <summary>Makes options, and reads their values as the project file would.</summary>
internal static class CommonOptions
{
    public static Argument<string> Project() =>
        new("project") { Description = "The project file, or a folder with a project.yaml" };

    public static Option<string> Out() =>
        Text("--out", "DIR", "The results folder; out/ beside the project file unless given");

    public static Option<string> Threads() => Text("--threads", "N", "How many threads to use; all cores unless given");

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string> Text(string name, string value, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = value };

    /// <summary>An option that may be repeated.</summary>
    public static Option<string[]> Many(string name, string value, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = value };

    public static T Read<T>(this ParseResult given, Option<string> option, Func<string, T> parse, T standard) =>
        given.GetValue(option) is { } text ? OptionValue.Parse(option.Name, text, parse) : standard;

    public static double? ReadNumber(this ParseResult given, Option<string> option, Func<string, double> parse) =>
        given.Read<double?>(option, text => parse(text), null);

    public static List<T> ReadEach<T>(this ParseResult given, Option<string[]> option, Func<string, T> parse) =>
        [.. given.Texts(option).Select(text => OptionValue.Parse(option.Name, text, parse))];

    public static string[] Texts(this ParseResult given, Option<string[]> option) => given.GetValue(option) ?? [];

    /// <summary>
    /// The words of an option that takes lists with commas, each of which must be one of some choices.
    /// </summary>
    public static string[] ReadChoices(this ParseResult given, Option<string[]> option, IEnumerable<string> choices) =>
        [.. given.Texts(option).SelectMany(list => list.Split(',')).Select(word => Choose(option.Name, word, choices))];

    public static string Choose(string option, string word, IEnumerable<string> choices) =>
        OptionValue.Parse(option, word, text => Keywords.Choice(text, [.. choices.Select(name => (name, name))]));

    public static int ReadThreads(this ParseResult given, Option<string> option) =>
        given.Read(option, text => Quantity.Integer(text, 1, 1024), Environment.ProcessorCount);

    public static UnitSystem ParseUnits(string text) =>
        Keywords.Choice(text, ("us", UnitSystem.Us), ("metric", UnitSystem.Metric));
}
