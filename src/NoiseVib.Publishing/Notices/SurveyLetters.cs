using NoiseVib.Publishing.Drawing;
using NoiseVib.Publishing.Figures;
using NoiseVib.Publishing.Output;
using NoiseVib.Zones;

namespace NoiseVib.Publishing.Notices;

/// <summary>A letter for each address that is offered a survey, then one to deliver by hand to each such building that has none.</summary>
internal static class SurveyLetters
{
    private const string TooNear =
        " (a rough figure, as so short a distance is outside the range of the law that predicts it)";

    public static IEnumerable<Page> Draw(OutputContext run, IReadOnlyList<Mailing> mailings, NoticeTemplate template)
    {
        var (study, units, facts, flyer) = (
            run.Study,
            run.Study.Units,
            new NoticeFields(run.Project),
            new Flyer(run.Project)
        );
        facts.Report("The survey letter");
        Page Letter(Dictionary<string, object?> envelope, SurveyEntry entry) =>
            flyer.Draw(
                "Offer of a building survey",
                template.Fill(
                    new Dictionary<string, object?>(facts.Values.Concat(envelope))
                    {
                        ["building"] = entry.Building.Id,
                        ["start"] = study.Phases.All(phase => phase.Schedule.IsDated)
                            ? study.Phases.Min(phase => phase.Schedule.Start)
                            : null,
                        ["distance"] = units.Show(entry.Distance),
                        ["ppv"] = entry.Worst is { } worst
                            ? units.Show(worst.Levels.Ppv) + (worst.Levels.IsOutOfRange ? TooNear : "")
                            : "",
                        ["machine"] = entry.Worst?.Levels.Strongest.Name ?? "",
                        ["limit"] = entry.Limit is { } limit ? units.Show(limit) : "",
                        ["survey_distance"] = study.Survey.Distance is { } distance ? units.Show(distance) : "",
                    }
                ),
                (canvas, frame) =>
                    NoticeMap.Draw(
                        canvas,
                        frame,
                        FigureSet.Of(run).Context,
                        study.Scene,
                        study.Machines,
                        run.Calculation.Neighbourhood.Locate(entry.Building.Footprint).Buffer
                    )
            );

        return mailings
            .Where(mailing => mailing.Surveys.Count > 0)
            .Select(mailing =>
                Letter(
                    mailing.Values,
                    mailing.Surveys.OrderByDescending(entry => entry.Worst?.Levels.Ppv.MetresPerSecond).First()
                )
            )
            .Concat(
                run.Calculation.Survey.Entries.Except(mailings.SelectMany(mailing => mailing.Surveys))
                    .Select(entry =>
                        Letter(
                            new()
                            {
                                ["recipient"] = "",
                                ["address"] = "",
                                ["locality"] = "",
                            },
                            entry
                        )
                    )
            );
    }
}
