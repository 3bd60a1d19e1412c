using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Publishing.Tables;
using NoiseVib.Studies;
using NoiseVib.Zones;
using SkiaSharp;

namespace NoiseVib.Publishing.Notices;

/// <summary>The letters that offer a building survey.</summary>
internal static class SurveyLetters
{
    public const string Title = "Offer of a building survey";

    private const string OutOfRangeNote =
        " (a rough figure, as so short a distance is outside the range of the law that predicts it)";

    /// <summary>A letter for each address, then one to deliver by hand to each building that has no address.</summary>
    public static IEnumerable<Page> Draw(OutputContext run, IReadOnlyList<Mailing> mailings, NoticeTemplate template)
    {
        var study = run.Study;
        var flyer = new Flyer(run.Project);
        var fields = new NoticeFields(run.Project);
        fields.WarnOfMissing("The survey letter");

        Page Letter(Mailing? mailing, SurveyEntry entry)
        {
            void DrawMap(SKCanvas canvas, SKRect frame)
            {
                var buffer = run.Calculation.Neighbourhood.Locate(entry.Building.Footprint).Buffer;
                NoticeMap.Draw(canvas, frame, FigureSet.Of(run).Context, study.Scene, study.Machines, buffer);
            }

            var values = fields.Values.Concat(NoticeFields.AddressOf(mailing)).Concat(SurveyValues(study, entry));
            return flyer.Draw(Title, template.Fill(values.ToDictionary()), DrawMap);
        }

        var byMail = mailings
            .Where(mailing => mailing.Surveys.Count > 0)
            .Select(mailing => Letter(mailing, WithHighestPpv(mailing.Surveys)));
        var byHand = run
            .Calculation.Survey.Entries.Except(mailings.SelectMany(mailing => mailing.Surveys))
            .Select(entry => Letter(null, entry));
        return byMail.Concat(byHand);
    }

    private static SurveyEntry WithHighestPpv(IEnumerable<SurveyEntry> entries) =>
        entries.OrderByDescending(entry => entry.Worst?.Levels.Ppv.MetresPerSecond).First();

    private static Dictionary<string, object?> SurveyValues(Study study, SurveyEntry entry)
    {
        var units = study.Units;
        bool isDated = study.Phases.All(phase => phase.Schedule.IsDated);
        string ppvNote = entry.Worst?.Levels.IsOutOfRange == true ? OutOfRangeNote : "";
        return new()
        {
            ["building"] = entry.Building.Id,
            ["start"] = isDated ? study.Phases.Min(phase => phase.Schedule.Start) : null,
            ["distance"] = units.Show(entry.Distance),
            ["ppv"] = entry.Worst is { } worst ? units.Show(worst.Levels.Ppv) + ppvNote : "",
            ["machine"] = entry.Worst?.Levels.Strongest.Name ?? "",
            ["limit"] = entry.Limit is { } limit ? units.Show(limit) : "",
            ["survey_distance"] = study.Survey.Distance is { } distance ? units.Show(distance) : "",
        };
    }
}
