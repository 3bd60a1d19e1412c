using Fluid;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Settings;
using NoiseVib.Projects.Values;

namespace NoiseVib.Publishing.Notices;

/// <summary>The wording of one kind of notice, in Liquid: the project's own, or that of <c>data/templates/</c>.</summary>
internal sealed class NoticeTemplate
{
    private static readonly FluidParser Parser = new();

    // A misspelt name must not leave a silent gap in a legal notice.
    private static readonly TemplateOptions Options = new TemplateOptionsBuilder()
        .WithStrictVariables(true)
        .WithStrictFilters(true)
        .WithMaxSteps(100_000)
        .WithMaxOutputSize(100_000)
        .WithTimeZone(TimeZoneInfo.Utc)
        .Build();

    private readonly IFluidTemplate template;
    private readonly Node? key;

    public NoticeTemplate(string name, Outreach outreach)
    {
        (key, string text) = outreach.Templates.TryGetValue(name, out var own)
            ? own
            : (null, BuiltIn.Text($"templates/{name}.liquid"));
        template = Parser.TryParse(text, out var parsed, out string? fault)
            ? parsed
            : throw Fault($"{fault?.Split('\n')[0].Trim()}. Correct its Liquid.");
    }

    /// <summary>The lines of the text, with the values in.</summary>
    public string[] Fill(IReadOnlyDictionary<string, object?> values)
    {
        var context = new TemplateContext(Options);
        foreach (var (name, value) in values)
            context.SetValue(name, Fluid.Values.FluidValue.Create(Plain(value), Options));
        try
        {
            return template.Render(context).Trim().Split('\n', StringSplitOptions.TrimEntries);
        }
        catch (Exception fault) when (key is not null && fault is not OutOfMemoryException)
        {
            throw Fault($"{fault.Message.TrimEnd('.')}. The values here are: {TextFormat.List(values.Keys)}.");
        }
    }

    /// <summary>A user's text is one line, and is never taken for a heading or an item.</summary>
    private static object? Plain(object? value) =>
        value switch
        {
            string text => (text is ['#' or '-' or '>' or '[', ..] ? $"{Flyer.Literal}" : "")
                + string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
            // To strict Liquid, nil is a name that is not defined.
            null => false,
            DateOnly day => new DateTimeOffset(day, default, TimeSpan.Zero),
            Dictionary<string, object?> fields => fields.ToDictionary(field => field.Key, field => Plain(field.Value)),
            IEnumerable<object> items => items.Select(Plain).ToArray(),
            _ => value,
        };

    private Exception Fault(string text) =>
        key is null ? new InvalidOperationException(text) : key.Mistake($"{key.Text}: {text}");
}
