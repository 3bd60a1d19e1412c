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
    private const string NoSpectrum = "a machine has no spectrum";
    private const string Tonal = "the noise is tonal, and the limit is not for that";

    /// <summary>A level that stands for no sound in a band, in decibels.</summary>
    private const double Silent = -1000;

    /// <summary>For each octave, a sound of unit power in that octave alone.</summary>
    private static readonly NoiseEmission[] SingleOctaves =
    [
        .. Enumerable.Range(0, Octaves.Count).Select(SingleOctave),
    ];

    /// <summary>Each phase is evaluated at its own loudest point of the receiver or building outside.</summary>
    public static RoomAssessment Compute(Room room, Study study, Assessor assessor, Func<Phase, NoiseModel> noiseOf)
    {
        var machineIndex = assessor.MachineIndex;
        var host = AssessmentTarget.Find(room.Outside, study)
            ?? throw new ArgumentException($"There is no receiver or building {room.Outside}.", nameof(room));
        var outdoors = assessor.Assess([host with { Occupancy = new() }], new Workers(1))[0];
        var outside = SpectraOutside(outdoors, machineIndex, noiseOf);
        var inside = Array.ConvertAll(outside, spectrum => spectrum.Times(band => Decibels.ToEnergy(room.Gain(band))));

        RoomLevels LevelsIn(Phase phase, int number) =>
            new(room, phase, [.. machineIndex.NoiseSets(number).Select(set => (Sum(outside, set), Sum(inside, set)))]);
        var levels = machineIndex
            .Phases.Select(LevelsIn)
            .Where(each => each.Highest(set => set.Outside.Total) > 0)
            .ToList();

        var target = host with { Id = room.Id, Kind = TargetKind.Room };
        bool RoomStands(int machine) => outdoors.In(machineIndex.Phases[machineIndex.PhaseOf[machine]]) is not null;
        IEnumerable<Finding> FindingsBy(Rule rule)
        {
            bool isLowFrequency = rule.Measure == Measure.RoomLowFrequency;
            double[] energies = machineIndex.Each(machine =>
                !rule.Counts(machineIndex.Machines[machine]) ? 0
                : isLowFrequency ? inside[machine].Low
                : inside[machine].Total
            );
            var findings = assessor.Compliance.Findings(target, rule, [new(energies, Decibels.FromEnergy)]);
            if (isLowFrequency)
                findings = findings.Select(finding => WithdrawUnsafePass(finding, levels));
            string why = isLowFrequency ? NoSpectrum : Finding.NoOpenFacade;
            var notAssessed = assessor.Compliance.NotAssessed(target, rule, RoomStands, why);
            return findings.UnionBy(notAssessed, finding => finding.Phase.Name);
        }

        return new RoomAssessment(levels, [.. study.Rules.Where(rule => rule.IsForRooms).SelectMany(FindingsBy)]);
    }

    private static NoiseEmission SingleOctave(int octave)
    {
        double[] levels = [.. Enumerable.Repeat(Silent, Octaves.Count)];
        levels[octave] = -Octaves.AWeights[octave];
        return NoiseEmission.FromOctaves(levels);
    }

    private static Spectrum Sum(Spectrum[] spectra, int[] machines) =>
        machines.Aggregate(Spectrum.Silence, (sum, machine) => sum + spectra[machine]);

    /// <summary>What arrives from each machine, by its number.</summary>
    private static Spectrum[] SpectraOutside(
        TargetAssessment outdoors,
        MachineIndex machineIndex,
        Func<Phase, NoiseModel> noiseOf
    )
    {
        var spectra = new Spectrum[machineIndex.Machines.Length];
        foreach (var (number, machine) in machineIndex.Machines.Index())
        {
            Cancellation.ThrowIfRequested();
            var phase = machineIndex.Phases[machineIndex.PhaseOf[number]];
            spectra[number] =
                outdoors.In(phase)?.At is { } at && machine.Noise is { } noise
                    ? Propagate(noiseOf(phase), machine, noise, at)
                    : Spectrum.Silence;
        }
        return spectra;
    }

    /// <summary>The model gives only A-weighted totals, so each octave is traced as a source of its own.</summary>
    private static Spectrum Propagate(NoiseModel model, Machine machine, NoiseEmission noise, Endpoint at)
    {
        var sourceSet = new SourceSet(model, SingleOctaves.Select(octave => machine with { Noise = octave }));
        var transfers = sourceSet.Evaluate(model.CreateEvaluator(), at);
        double[] byOctave = Array.ConvertAll(sourceSet.Sources, source =>
            source.MeanPower * transfers[source.Emitter].Mean
        );
        return Spectrum.Of(noise).Times(band => byOctave[ThirdOctaves.OctaveOf(band)]);
    }

    /// <summary>
    /// A low-frequency level that leaves a machine out is too low, and the limits are for noise with no tone.
    /// In either case a pass becomes "not assessed".
    /// </summary>
    private static Finding WithdrawUnsafePass(Finding finding, List<RoomLevels> byPhase)
    {
        var contributing = finding.With.Append(finding.Phase).Select(phase => phase.Name).ToHashSet();
        var levels = byPhase.FindAll(each => contributing.Contains(each.Phase.Name));
        string why =
            levels.Exists(each => each.WithoutSpectrum.Any()) ? NoSpectrum
            : levels.Exists(each => each.Tones.Any()) ? Tonal
            : "";
        if (finding.Verdict != Verdict.Complies || why.Length == 0)
            return finding;
        return finding with { Verdict = Verdict.NotAssessed, Why = why, Dates = null };
    }
}
