using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Spectra;
using NoiseVib.Studies;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Indoors;

/// <summary>A room's levels in each phase, and how they stand against the limits for rooms.</summary>
internal sealed record RoomAssessment(IReadOnlyList<RoomLevels> Phases, IReadOnlyList<Finding> Findings)
{
    /// <summary>A sound of unit power in one octave alone, for each octave.</summary>
    private static readonly NoiseEmission[] Pure =
    [
        .. Enumerable
            .Range(0, Octaves.Count)
            .Select(octave =>
                NoiseEmission.FromOctaves([
                    .. Enumerable
                        .Range(0, Octaves.Count)
                        .Select(other => other == octave ? -Octaves.AWeights[octave] : -1000),
                ])
            ),
    ];

    /// <summary>Each phase is heard at its own loudest point of the receiver or building outside.</summary>
    public static RoomAssessment Compute(Room room, Study study, Assessor assessor, Func<Phase, NoiseModel> noiseOf)
    {
        var machineIndex = assessor.MachineIndex;
        var host = AssessmentTarget.Find(room.Outside, study)
            ?? throw new ArgumentException($"There is no receiver or building {room.Outside}.", nameof(room));
        var assessed = assessor.Assess([host with { Occupancy = new() }], new Workers(1))[0];
        Spectrum[] outside =
        [
            .. machineIndex.Machines.Select(
                (machine, number) =>
                    machineIndex.Phases[machineIndex.PhaseOf[number]] is var phase
                    && assessed.In(phase)?.At is { } at
                    && machine.Noise is { } noise
                        ? Arriving(noiseOf(phase), machine, noise, at)
                        : Spectrum.Silence
            ),
        ];
        var inside = Array.ConvertAll(outside, spectrum => spectrum.Times(band => Decibels.ToEnergy(room.Gain(band))));
        static Spectrum Sum(Spectrum[] spectra, int[] set) =>
            set.Aggregate(Spectrum.Silence, (sum, machine) => sum + spectra[machine]);
        RoomLevels LevelsIn(Phase phase, int number) =>
            new(room, phase, [.. machineIndex.NoiseSets(number).Select(set => (Sum(outside, set), Sum(inside, set)))]);
        List<RoomLevels> levels =
        [
            .. machineIndex.Phases.Select(LevelsIn).Where(each => each.Highest(set => set.Outside.Total) > 0),
        ];

        var target = host with { Id = room.Id, Kind = "room" };
        return new RoomAssessment(
            levels,
            [
                .. study
                    .Rules.Where(rule => rule.IsForRooms)
                    .SelectMany(rule =>
                    {
                        bool isLow = rule.Measure == Measure.RoomLowFrequency;
                        var contributions = new Contributions(
                            machineIndex.Each(machine =>
                                !rule.Counts(machineIndex.Machines[machine]) ? 0
                                : isLow ? inside[machine].Low
                                : inside[machine].Total
                            ),
                            Decibels.FromEnergy
                        );
                        var findings = assessor.Compliance.Findings(target, rule, [contributions]);
                        var unheard = assessor.Compliance.Unheard(
                            target,
                            rule,
                            machine => assessed.In(machineIndex.Phases[machineIndex.PhaseOf[machine]]) is not null,
                            isLow ? "a machine has no spectrum" : "no open façade"
                        );
                        return (isLow ? findings.Select(finding => Doubted(finding, levels)) : findings).UnionBy(
                            unheard,
                            finding => finding.Phase.Name
                        );
                    }),
            ]
        );
    }

    /// <summary>A low-frequency level that leaves a machine out is too low, and the limits are for noise with no tone.</summary>
    private static Finding Doubted(Finding finding, List<RoomLevels> all)
    {
        var levels = all.FindAll(each =>
            finding.With.Append(finding.Phase).Any(phase => phase.Name == each.Phase.Name)
        );
        string why =
            levels.Exists(each => each.WithoutSpectrum.Any()) ? "a machine has no spectrum"
            : levels.Exists(each => each.Tones.Any()) ? "the noise is tonal, and the limit is not for that"
            : "";
        return finding.Verdict == Verdict.Complies && why.Length > 0
            ? finding with
            {
                Verdict = Verdict.NotAssessed,
                Why = why,
                Dates = null,
            }
            : finding;
    }

    private static Spectrum Arriving(NoiseModel model, Machine machine, NoiseEmission noise, Endpoint at)
    {
        var sourceSet = new SourceSet(model, Pure.Select(pure => machine with { Noise = pure }));
        var heard = sourceSet.Evaluate(model.CreateEvaluator(), at);
        double[] gains = Array.ConvertAll(sourceSet.Sources, machineSource =>
            machineSource.MeanPower * heard[machineSource.Emitter].Mean
        );
        return Spectrum.Of(noise).Times(band => gains[ThirdOctaves.OctaveOf(band)]);
    }
}
