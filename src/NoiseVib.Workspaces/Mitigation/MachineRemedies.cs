using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;
using NoiseVib.Assessment;
using NoiseVib.Calculations;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Gis.Export;
using NoiseVib.Gis.Text;
using NoiseVib.Mitigation;
using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Workspaces.Mitigation;

/// <summary>The remedies that change machines, in words and as scenarios.</summary>
internal sealed class MachineRemedies(
    OutputContext run,
    IReadOnlyList<TargetAssessment> places,
    Func<AssessmentTarget, bool> isWanted
)
{
    private const double JoulesPerFootPound = 1.3558179483;

    /// <summary>A hammer is not turned down to less than this share of its energy.</summary>
    private const double LeastEnergy = 0.01;

    private readonly UnitSystem units = run.Study.Units;

    private List<(Phase Phase, Machine Machine, List<Setback> Setbacks)> Offenders =>
        field ??= [.. new SetbackSolver(run.Calculation, places).Offenders()];

    public static bool IsNoise(Rule rule) => rule.IsNoise;

    public static bool IsVibration(Rule rule) => !rule.IsNoise;

    public Remedy Quiet(double most)
    {
        var remedy = new Remedy(run, "quieter", "QUIETER MACHINES");
        var (cuts, isFewest) = run.Calculation.Step("quieting", stepWorkers =>
            new SourceReductionSolver(run.Calculation, places, stepWorkers) is var search
                ? (search.Reductions(most), search.IsFewest)
                : default
        );
        if (cuts.Count == 0)
        {
            remedy.Fail(
                $"Taking {most:0.#} dB off every machine brings no place within its noise limits.",
                IsNoise,
                isWanted
            );
            return remedy;
        }
        remedy.Say(
            $"The fewest {(isFewest ? "" : "found ")}to quiet, by at most {most:0.#} dB each: {string.Join(", ", cuts.Select(cut => $"{cut.Plant.Machine.Name} by {cut.Decibels:0.#} dB"))}."
                + (
                    cuts.Exists(cut => cut.Decibels > 10)
                        ? " Over 10 dB is likely to need an enclosure or another method."
                        : ""
                )
        );
        remedy.Confirm(
            "equipment",
            cuts.Select(cut =>
                $"{Remedy.Picking(cut.Plant.Machine.Name, cut.Plant.Phases)}, reduction: {cut.Decibels:0.#} dB"
            ),
            IsNoise,
            isWanted
        );
        return remedy;
    }

    public Remedy Minutes()
    {
        var remedy = new Remedy(run, "minutes", "MINUTES AN HOUR");
        var cuts = run.Calculation.Step("minutes", stepWorkers =>
            new SourceReductionSolver(run.Calculation, places, stepWorkers).Minutes()
        );
        static string Why(Finding finding, Calculation _) =>
            finding.Rule is { IsGeneral: true } or { Measure: Measure.Lmax or Measure.Emission }
                ? "; this limit takes no account of time"
                : "";
        if (cuts.Count == 0)
        {
            remedy.Fail(
                "Even one minute an hour for every machine, with traffic as it is, brings no place within its noise limits.",
                IsNoise,
                isWanted,
                Why
            );
            return remedy;
        }
        remedy.Say(
            $"Minutes at full power in each hour: {string.Join(", ", cuts.Select(cut => $"{cut.Plant.Machine.Name} {cut.Minutes} (now {60 * cut.Plant.Machine.Usage:0.#})"))}. "
                + "Others run as planned. The dates are kept, though the work may take longer."
        );
        remedy.Confirm(
            "equipment",
            cuts.Select(cut =>
                $"{Remedy.Picking(cut.Plant.Machine.Name, cut.Plant.Phases)}, usage: {100 * SourceReductionSolver.Usage(cut.Minutes):0.##}%"
            ),
            IsNoise,
            isWanted,
            Why
        );
        return remedy;
    }

    public Remedy Setbacks()
    {
        var (remedy, changes) = (new Remedy(run, "setback", "SETBACK"), new List<string>());
        foreach (var (phase, machine, setbacks) in Offenders)
        {
            var limits = setbacks
                .Where(setback => setback.Excess > 0)
                .GroupBy(
                    setback => setback.Rule.Show(setback.Limit, units),
                    (limit, alike) =>
                        $"{Math.Ceiling(10 * alike.Max(setback => units.Of(setback.Distance))) / 10:#,0.#} {units.LengthUnit} from {TextFormat.List(alike.Select(setback => setback.From.Id).Distinct(), 6)} ({limit})"
                );
            var (whole, left) = (machine.Location, SetbackSolver.Clear(machine.Location, setbacks));
            string outcome = left.IsEmpty
                ? "None of its location is that far off."
                : $"That leaves {(whole.Dimension == Dimension.Point ? $"{left.NumPoints} of its {whole.NumPoints} points" : $"{100 * (whole.Area > 0 ? left.Area / whole.Area : left.Length / whole.Length):0}% of its location")}; "
                    + "the rest needs another method, which this scenario does not include.";
            if (
                left.IsEmpty
                && whole.NumPoints == 1
                && run.Study.Site is { Area: > 0 } site
                && SetbackSolver.Clear(new Footprints(phase.Scene.Buildings).Outside(site), setbacks)
                    is { IsEmpty: false } open
            )
            {
                left = Planar.Factory.CreatePoint(DistanceOp.NearestPoints(open, whole)[0]);
                outcome =
                    $"The nearest such place on the site is {units.Show(Length.FromMetres(left.Distance(whole)))} away.";
            }
            remedy.Say($"{machine.Name} ({phase.Name}) must keep {string.Join(", and ", limits)}. {outcome}");
            if (setbacks.Exists(setback => setback.Excess > 0 && LawRange.IsTooNear(setback.Distance.Metres)))
                remedy.Say(LawRange.Explanation(units));
            if (!left.IsEmpty)
                changes.Add($"{Remedy.Picking(machine.Name, [phase.Name])}, {Location(left)}");
        }
        return Finished(remedy, changes, "No setback can be kept.");
    }

    public Remedy Energy()
    {
        var (remedy, changes) = (new Remedy(run, "hammer-energy", "HAMMER ENERGY"), new List<string>());
        foreach (var (phase, machine, setbacks) in Offenders)
        {
            // PPV goes as the square root of the energy.
            double share = Decibels.ToEnergy(-setbacks[0].Excess);
            string who = $"{machine.Name} ({phase.Name})",
                picking = Remedy.Picking(machine.Name, [phase.Name]);
            if (LawRange.IsTooNear(machine.Location.Distance(setbacks[0].From.Geometry)))
                remedy.Say(
                    $"{who} comes so near to {setbacks[0].From.Id} that its vibration there is {LawRange.Mark}. Keep it further off."
                );
            if (machine.Vibration is not { } emission || (emission.Energy is null && !machine.IsImpact))
            {
                remedy.Say($"{who} has no hammer to turn down.");
            }
            else if (share < LeastEnergy)
            {
                remedy.Say(
                    $"{who} would have to work with under {100 * LeastEnergy}% of its energy, because of {setbacks[0].From.Id}. It needs another method there."
                );
            }
            else if (emission.Energy is { } joules)
            {
                string energy =
                    units == UnitSystem.Us
                        ? $"{Down(share * joules / JoulesPerFootPound)} ft-lb"
                        : $"{Down(share * joules)} J";
                remedy.Say(
                    $"{who}: at most {energy}, which is {Down(100 * share, 2)}% of its energy, because of {setbacks[0].From.Id}."
                );
                changes.Add($"{picking}, vibration: {{energy: {energy}}}");
            }
            else
            {
                var less = emission.WithEnergy(share);
                remedy.Say(
                    $"{who}: at most {Down(100 * share, 2)}% of its energy, because of {setbacks[0].From.Id}. The project has no energy for it, so the scenario gives the vibration that follows."
                );
                changes.Add(
                    $"{picking}, vibration: {{ppv: {Down(units.Of(less.Ppv))} {units.PpvUnit}, at: {units.Of(less.At):0.######} {units.LengthUnit}, exponent: {less.Exponent}"
                        + $"{(less.Level is { } level ? $", lv: {Down(level, 4)}" : "")}{(less.IsTransient ? ", transient: yes" : "")}}}"
                );
            }
        }
        return Finished(remedy, changes, "No lower energy meets the limits.");
    }

    /// <summary>Where each of some machines may stand, as a layer, and a scenario that moves the first that must move.</summary>
    public (Remedy Remedy, ResultLayer Layer) Siting(
        Geometry site,
        IEnumerable<(Phase Phase, Machine Machine)> machines,
        string file
    )
    {
        var remedy = new Remedy(run, "moved", "WHERE A FIXED MACHINE MAY STAND");
        List<SitingArea> all =
        [
            .. machines.Select(each =>
                run.Calculation.Step($"siting {each.Machine.Name}", stepWorkers =>
                    new Siting(run.Calculation, places, site, stepWorkers).Of(each.Phase, each.Machine)
                )
            ),
        ];
        foreach (var (phase, machine, area, _, cell) in all)
        {
            remedy.Say(
                $"{machine.Name} ({phase.Name}) may stand "
                    + (
                        area.IsEmpty
                            ? "nowhere on the site"
                            : $"on {100 * area.Area / site.Area:0}% of the site{(area.Covers(machine.Location) ? ", which includes where it is" : "")}"
                    )
                    + $", by cells of {units.Show(cell)}."
            );
        }
        remedy.Say($"Each is moved with the others left where they are. The areas are in {file}.");
        bool IsCause(SitingArea each) =>
            run.Calculation.Exceedances.Any(finding =>
                ReferenceEquals(finding.Cause, each.Machine) && finding.Rule.Measure != Measure.Emission
            );
        if (
            all.Find(each => each.Nearest is not null && !each.Area.Covers(each.Machine.Location) && IsCause(each)) is
            { Nearest: { } nearest } first
        )
            remedy.Confirm(
                "equipment",
                [$"{Remedy.Picking(first.Machine.Name, [first.Phase.Name])}, {Location(nearest)}"],
                _ => true,
                isWanted
            );
        all.RemoveAll(each => each.Area.IsEmpty);
        return (
            remedy,
            run.Layer(
                "siting",
                Dimension.Surface,
                new TableBuilder<SitingArea>(units)
                    .Text("phase", "Phase", each => each.Phase.Name)
                    .Text("machine", "Machine", each => each.Machine.Name)
                    .Length("cell", "Cell", each => each.Cell)
                    .Of(all),
                all.ConvertAll(each => each.Area)
            )
        );
    }

    /// <summary>Rounded down, so that it still meets the limit.</summary>
    private static string Down(double value, int digits = 3) =>
        Math.Pow(10, Math.Floor(Math.Log10(value)) + 1 - digits) is var unit
            ? UnitSystem.Significant(Math.Floor(value / unit) * unit, digits)
            : "";

    private string Location(Geometry place) => $"location: {{{Remedy.Wkt(Remedy.Typed(run, [place])[0])}}}";

    private Remedy Finished(Remedy remedy, List<string> changes, string failure)
    {
        if (changes.Count > 0)
            remedy.Confirm("equipment", changes, IsVibration, isWanted);
        else
            remedy.Fail(failure, IsVibration, isWanted);
        return remedy;
    }
}
