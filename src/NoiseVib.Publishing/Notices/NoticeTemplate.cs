using Fluid;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Settings;
using NoiseVib.Projects.Values;
using NoiseVib.Threading;

namespace NoiseVib.Publishing.Notices;

/// <summary>
/// The wording of one kind of notice, in Liquid: the project's own, or that of <c>data/templates/</c>.
/// </summary>
internal sealed class NoticeTemplate
{
    private static readonly FluidParser Parser = new();

    // Strict, because a misspelt name must not leave a silent gap in a legal notice.
    private static readonly TemplateOptions Options = new TemplateOptionsBuilder()
        .WithStrictVariables(true)
        .WithStrictFilters(true)
        .WithMaxSteps(100_000)
        .WithMaxOutputSize(100_000)
        .WithTimeZone(TimeZoneInfo.Utc)
        .Build();

    private readonly IFluidTemplate template;

    /// <summary>Where the project file names this template; null for a built-in one.</summary>
    private readonly Node? setting;

    public NoticeTemplate(string name, Outreach outreach)
    {
        string text;
        if (outreach.Templates.TryGetValue(name, out var own))
            (setting, text) = own;
        else
            text = BuiltIn.Text($"templates/{name}.liquid");
        if (!Parser.TryParse(text, out var parsed, out string? error))
            throw Error($"{error?.Split('\n')[0].Trim()}. Correct its Liquid.");
        template = parsed;
    }

    /// <summary>The lines of the text, with the values filled in.</summary>
    public string[] Fill(IReadOnlyDictionary<string, object?> values)
    {
        Cancellation.ThrowIfRequested();
        var context = new TemplateContext(Options);
        foreach (var (name, value) in values)
            context.SetValue(name, Fluid.Values.FluidValue.Create(ToLiquid(value), Options));
        try
        {
            return template.Render(context).Trim().Split('\n', StringSplitOptions.TrimEntries);
        }
        catch (Exception fault)
            when (setting is not null && fault is not (OutOfMemoryException or OperationCanceledException))
        {
            throw Error($"{fault.Message.TrimEnd('.')}. The values here are: {TextFormat.List(values.Keys)}.");
        }
    }

    private static object? ToLiquid(object? value) =>
        value switch
        {
            string text => AsLiteralLine(text),
            // To strict Liquid, nil is a name that is not defined.
            null => false,
            DateOnly day => new DateTimeOffset(day, default, TimeSpan.Zero),
            Dictionary<string, object?> map => map.ToDictionary(entry => entry.Key, entry => ToLiquid(entry.Value)),
            IEnumerable<object> items => items.Select(ToLiquid).ToArray(),
            _ => value,
        };

    /// <summary>Puts a user's text on one line, and keeps it from being taken for a heading or other markup.</summary>
    private static string AsLiteralLine(string text)
    {
        string line = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        bool looksLikeMarkup = text is ['#' or '-' or '>' or '[', ..];
        return looksLikeMarkup ? Flyer.LiteralMark + line : line;
    }

    private Exception Error(string message) =>
        setting is null ? new InvalidOperationException(message) : setting.Mistake($"{setting.Text}: {message}");
}
