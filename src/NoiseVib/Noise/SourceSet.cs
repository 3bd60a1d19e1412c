using System.Runtime.CompilerServices;
using NoiseVib.Equipment;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Units;

namespace NoiseVib.Noise;

/// <summary>One machine's part in the noise: the emitter that it sounds through, and its A-weighted power as energy.</summary>
internal sealed record MachineSource(Machine Machine, int Emitter, double Power)
{
    /// <summary>N·UF times the power.</summary>
    public double MeanPower { get; } = Machine.Count * Machine.Usage * Power;
}

/// <summary>Machines, perhaps of several phases, and the fewest emitters that must be heard to know them all.</summary>
internal sealed class SourceSet
{
    private readonly bool lmaxTogether;

    public SourceSet(NoiseModel model, IEnumerable<Machine> machines)
    {
        lmaxTogether = model.Settings.LmaxTogether;
        var emitters = new Dictionary<Emitter, int>();
        var (inOrder, voices) = (new List<Emitter>(), new List<MachineSource>());
        foreach (var machine in machines)
        {
            if (machine.Noise is not { } noise)
                continue;
            var emitter = model.EmitterOf(machine, noise);
            if (emitters.TryAdd(emitter, emitters.Count))
                inOrder.Add(emitter);
            double directivity = model.Settings.Descriptor.HasDirectivity ? machine.Directivity : 1;
            voices.Add(new MachineSource(machine, emitters[emitter], directivity * Decibels.ToEnergy(noise.Power)));
        }
        (Emitters, Sources) = ([.. inOrder], [.. voices]);
    }

    public Emitter[] Emitters { get; }

    public MachineSource[] Sources { get; }

    /// <summary>The voices of each set of a phase's machines that work at once.</summary>
    public MachineSource[][] SetsOf(Phase phase)
    {
        MachineSource VoiceOf(int position) =>
            Sources.First(machineSource => ReferenceEquals(machineSource.Machine, phase.Machines[position]));
        return Array.ConvertAll(phase.NoiseSets(), set => Array.ConvertAll(set, VoiceOf));
    }

    /// <summary>Each emitter at one receiver.</summary>
    public SourceTransfer[] Evaluate(SourceEvaluator evaluator, Endpoint at) => Evaluate(evaluator, [at])[0];

    /// <summary>For each of some receivers that lie near one another, each emitter there.</summary>
    public SourceTransfer[][] Evaluate(SourceEvaluator evaluator, Endpoint[] receivers)
    {
        var (heard, exposures) = (
            Array.ConvertAll(receivers, _ => new SourceTransfer[Emitters.Length]),
            new SourceTransfer[receivers.Length]
        );
        for (int emitter = 0; emitter < Emitters.Length; emitter++)
        {
            evaluator.Focus(Emitters[emitter], default, 0);
            evaluator.Evaluate(receivers, exposures);
            for (int i = 0; i < receivers.Length; i++)
                heard[i][emitter] = exposures[i];
        }
        return heard;
    }

    /// <summary>Each metric is that of the set that is loudest by it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NoiseLevels Levels(ReadOnlySpan<SourceTransfer> exposures, params ReadOnlySpan<MachineSource[]> sets)
    {
        double highestLeq = 0,
            highestWorst = 0,
            highestLmax = 0;
        foreach (var set in sets)
        {
            double leq = 0,
                worst = 0,
                lmax = 0;
            foreach (var machineSource in set)
            {
                var (mean, peak) = exposures[machineSource.Emitter];
                leq += machineSource.MeanPower * mean;
                worst += machineSource.MeanPower * peak;

                // A haul route may hold a fraction of a truck on average, but never at its loudest.
                lmax = lmaxTogether
                    ? lmax + Math.Ceiling(machineSource.Machine.Count) * machineSource.Power * peak
                    : double.MaxNative(lmax, machineSource.Power * peak);
            }

            highestLeq = Math.Max(highestLeq, leq);
            highestWorst = Math.Max(highestWorst, worst);
            highestLmax = Math.Max(highestLmax, lmax);
        }

        return new NoiseLevels(
            Decibels.FromEnergy(highestLeq),
            Decibels.FromEnergy(highestWorst),
            Decibels.FromEnergy(highestLmax)
        );
    }
}
