using System.Text.Json.Nodes;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Projects.Loading;
using NoiseVib.Spatial;
using NoiseVib.Spectra;
using NoiseVib.Units;
using NoiseVib.Vibration;
using NoiseVib.Workspaces.Explaining;
using static NoiseVib.Publishing.Output.RunRecord;

namespace NoiseVib.Cli.Explaining;

/// <summary>
/// An explanation as JSON. Points are x and y in the result CRS and an elevation in metres; silence is null.
/// </summary>
internal sealed class ExplanationJson(Project project)
{
    private readonly UnitSystem units = project.Study.Units;

    public JsonObject Of(ReceiverExplanation explanation) =>
        new()
        {
            ["receiver"] = explanation.Id,
            ["phase"] = explanation.Phase.Name,
            ["method"] = project.Study.Noise.Descriptor.Name,
            ["total_dba"] = Round(explanation.Noise.Levels.Leq),
            ["bands_dba"] = Levels(explanation.Noise.Bands),
            ["bands_hz"] = Numbers(Octaves.Frequencies),
            ["leq_worst_dba"] = Round(explanation.Noise.Levels.LeqWorst),
            ["lmax_dba"] = Round(explanation.Noise.Levels.Lmax),
            ["point"] = Point(explanation.Noise.At.At, explanation.Noise.At.Z),
            ["height_m"] = Round(explanation.Noise.At.Height),
            ["machines"] = Array(explanation.Noise.Machines.Select(machine => Machine(explanation.Noise, machine))),
            ["vibration"] = explanation.Vibration is { } levels
                ? Vibration(levels, explanation.VibrationSources)
                : null,
            ["other_machines"] = Array(explanation.Noise.Others.Select(machine => Machine(explanation.Noise, machine))),
        };

    private static JsonNode? Round(double value) => double.IsFinite(value) ? Math.Round(value, 4) + 0 : null;

    private static JsonArray Numbers(IEnumerable<double> values) => Array(values.Select(Round));

    private static JsonArray Levels(IEnumerable<double> energies) => Numbers(energies.Select(Decibels.FromEnergy));

    private JsonArray Point(Xy at, double z)
    {
        var inResultCrs = project.Georeference.ToResult(at);
        return Numbers([inResultCrs.X, inResultCrs.Y, z]);
    }

    private double Ppv(Velocity ppv) => Math.Round(units.Of(ppv), 9);

    private JsonObject Vibration(VibrationLevels levels, IEnumerable<VibrationAtDistance> sources) =>
        new()
        {
            [$"ppv_{units.PpvSuffix}"] = Ppv(levels.Ppv),
            ["lv_vdb"] = Round(levels.Level),
            ["combine"] = project.Study.Combination.ToString().ToLowerInvariant(),
            ["machines"] = Array(sources.Select(VibrationSource)),
            ["outside_range"] = levels.IsOutOfRange,
        };

    private JsonObject VibrationSource(VibrationAtDistance source) =>
        new()
        {
            ["name"] = source.Machine.Name,
            ["count"] = Round(source.Machine.Count),
            [$"reference_ppv_{units.PpvSuffix}"] = Ppv(source.Emission.Ppv),
            [$"reference_distance_{units.LengthUnit}"] = Round(units.Of(source.Emission.At)),
            ["exponent"] = source.Emission.Exponent,
            [$"distance_{units.LengthUnit}"] = Round(units.Of(source.Distance)),
            [$"ppv_{units.PpvSuffix}"] = Ppv(source.Ppv),
            ["lv_vdb"] = Round(source.Level),
            ["source"] = source.Machine.VibrationSource,
            ["outside_range"] = source.IsOutOfRange,
        };

    private KeyValuePair<string, JsonNode?> Route(TracedPath.Route route) =>
        new(route.Name, Array(route.Points.Select(point => Point(point.At, point.Z))));

    private JsonObject Machine(NoiseExplanation noise, MachineShare share) =>
        new()
        {
            ["name"] = share.Machine.Name,
            ["share"] = Round(noise.ShareOf(share)),
            ["total_dba"] = Round(share.Levels.Leq),
            ["bands_dba"] = Levels(share.Bands),
            ["leq_worst_dba"] = Round(share.Levels.LeqWorst),
            ["lmax_dba"] = Round(share.Levels.Lmax),
            ["loudest_point"] = Point(share.Loudest.At, share.Loudest.Z),
            ["count"] = Round(share.Machine.Count),
            ["usage"] = Round(share.Machine.Usage),
            ["power_dba"] = Levels(share.Power),
            ["source"] = share.Machine.NoiseSource,
            ["paths"] = Array(share.Paths.Select(Path)),
        };

    private JsonObject Path(PathShare share) =>
        new()
        {
            ["kind"] = share.Path.Reflector is null ? "direct" : "reflection",
            ["building"] = share.Path.Reflector?.Building?.Id,
            ["weight"] = Math.Round(share.Weight, 9),
            ["total_dba"] = Round(Decibels.FromEnergy(share.Bands.Sum())),
            ["bands_dba"] = Levels(share.Bands),
            ["measures"] = new JsonObject(
                share.Path.Measures.Select(measure => KeyValuePair.Create(measure.Name, Round(measure.Value)))
            ),
            ["losses_db"] = Terms(share, steps: false),
            ["steps_db"] = Terms(share, steps: true),
            ["routes"] = new JsonObject(share.Path.Routes.Select(Route)),
        };

    private static JsonObject Terms(PathShare share, bool steps) =>
        new(
            share
                .Path.Terms.Where(term => term.IsStep == steps)
                .Select(term => KeyValuePair.Create(term.Name, (JsonNode?)Numbers(term.Decibels)))
        );
}
