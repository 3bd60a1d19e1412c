using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Distance;
using NoiseVib.Gis.Text;
using NoiseVib.Mitigation;
using NoiseVib.Publishing.Output;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Units;
using NoiseVib.Vibration;

namespace NoiseVib.Workspaces.Mitigation;

/// <summary>How far each machine must keep off to meet the vibration limits, and where it can still work.</summary>
internal static class SetbackRemedy
{
    /// <summary>The most targets to name for one limit.</summary>
    private const int MaxTargetsNamed = 6;

    public static Remedy Find(OutputContext run, IEnumerable<MachineSetbacks> machinesTooNear, RemedyGoal goal)
    {
        var units = run.Study.Units;
        var remedy = new Remedy(run, "setback", "SETBACK");
        var changes = new List<string>();
        foreach (var tooNear in machinesTooNear)
        {
            var (phase, machine, setbacks) = tooNear;
            var broken = setbacks.FindAll(setback => setback.Excess > 0);
            var (location, outcome) = Relocate(run, tooNear);
            remedy.Say($"{machine.Name} ({phase.Name}) must keep {DescribeSetbacks(broken, units)}. {outcome}");
            if (broken.Exists(setback => LawRange.IsTooNear(setback.Distance.Metres)))
                remedy.Say(LawRange.Explanation(units));
            if (location.IsEmpty)
                continue;
            string selector = RemedyYaml.Selector(machine.Name, [phase.Name]);
            changes.Add($"{selector}, {RemedyYaml.Location(run.Project.Georeference, location)}");
        }

        if (changes.Count > 0)
            remedy.Confirm("equipment", changes, goal);
        else
            remedy.Fail("No setback can be kept.", goal);
        return remedy;
    }

    /// <summary>For each limit, the largest setback, rounded up to a tenth, and the targets that it is from.</summary>
    private static string DescribeSetbacks(List<Setback> setbacks, UnitSystem units)
    {
        string Describe(string limit, IEnumerable<Setback> alike)
        {
            double distance = Math.Ceiling(10 * alike.Max(setback => units.Of(setback.Distance))) / 10;
            string targets = TextFormat.List(alike.Select(setback => setback.From.Id).Distinct(), MaxTargetsNamed);
            return $"{distance:#,0.#} {units.LengthUnit} from {targets} ({limit})";
        }
        return string.Join(", and ", setbacks.GroupBy(setback => setback.Rule.Show(setback.Limit, units), Describe));
    }

    /// <summary>
    /// The part of a machine's location that keeps its setbacks, which may be empty. A machine at one point moves to
    /// the nearest place on the site that does.
    /// </summary>
    private static (Geometry Location, string Outcome) Relocate(OutputContext run, MachineSetbacks tooNear)
    {
        var whole = tooNear.Machine.Location;
        var allowed = SetbackSolver.AllowedPart(whole, tooNear.Setbacks);
        if (!allowed.IsEmpty)
        {
            const string Rest = "the rest needs another method, which this scenario does not include.";
            return (allowed, $"That leaves {DescribeShare(allowed, whole)}; {Rest}");
        }

        if (whole.NumPoints == 1 && run.Study.Site is { Area: > 0 } site)
        {
            var outdoors = Footprints.OfSolids(tooNear.Phase.Scene.Buildings).Outside(site);
            var open = SetbackSolver.AllowedPart(outdoors, tooNear.Setbacks);
            if (!open.IsEmpty)
            {
                var nearest = Planar.Factory.CreatePoint(DistanceOp.NearestPoints(open, whole)[0]);
                string distance = run.Study.Units.Show(Length.FromMetres(nearest.Distance(whole)));
                return (nearest, $"The nearest such place on the site is {distance} away.");
            }
        }
        return (allowed, "None of its location is that far off.");
    }

    private static string DescribeShare(Geometry part, Geometry whole)
    {
        if (whole.Dimension == Dimension.Point)
            return $"{part.NumPoints} of its {whole.NumPoints} points";
        double share = whole.Area > 0 ? part.Area / whole.Area : part.Length / whole.Length;
        return $"{100 * share:0}% of its location";
    }
}
