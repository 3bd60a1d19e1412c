using System.Runtime.CompilerServices;
using NoiseVib.Equipment;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Threading;
using NoiseVib.Units;

namespace NoiseVib.Noise;

/// <summary>Machines, perhaps of several phases, and the distinct emitters that stand for them all.</summary>
internal sealed class SourceSet
{
    private readonly bool lmaxTogether;

    public SourceSet(NoiseModel model, IEnumerable<Machine> machines)
    {
        lmaxTogether = model.Settings.LmaxTogether;
        var emitters = new OrderedDictionary<Emitter, int>();
        var sources = new List<MachineSource>();
        foreach (var machine in machines)
        {
            if (machine.Noise is not { } noise)
                continue;
            Cancellation.ThrowIfRequested();
            var emitter = model.EmitterOf(machine, noise);
            emitters.TryAdd(emitter, emitters.Count);
            double directivity = model.Settings.Descriptor.HasDirectivity ? machine.Directivity : 1;
            sources.Add(new MachineSource(machine, emitters[emitter], directivity * Decibels.ToEnergy(noise.Power)));
        }
        Emitters = [.. emitters.Keys];
        Sources = [.. sources];
    }

    public Emitter[] Emitters { get; }

    public MachineSource[] Sources { get; }

    /// <summary>The sources of each concurrent set of a phase's machines.</summary>
    public MachineSource[][] SetsOf(Phase phase)
    {
        MachineSource SourceOf(int position) =>
            Sources.First(source => ReferenceEquals(source.Machine, phase.Machines[position]));
        return Array.ConvertAll(phase.NoiseSets(), set => Array.ConvertAll(set, SourceOf));
    }

    /// <summary>Each emitter's transfer to one receiver.</summary>
    public SourceTransfer[] Evaluate(SourceEvaluator evaluator, Endpoint at) => Evaluate(evaluator, [at])[0];

    /// <summary>The transfers by receiver and then by emitter. The receivers should lie near one another.</summary>
    public SourceTransfer[][] Evaluate(SourceEvaluator evaluator, Endpoint[] receivers)
    {
        var byReceiver = Array.ConvertAll(receivers, _ => new SourceTransfer[Emitters.Length]);
        var ofEmitter = new SourceTransfer[receivers.Length];
        for (int emitter = 0; emitter < Emitters.Length; emitter++)
        {
            evaluator.Focus(Emitters[emitter], default, 0);
            evaluator.Evaluate(receivers, ofEmitter);
            for (int receiver = 0; receiver < receivers.Length; receiver++)
                byReceiver[receiver][emitter] = ofEmitter[receiver];
        }
        return byReceiver;
    }

    /// <summary>Each metric is that of the concurrent set that is loudest by it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NoiseLevels Levels(ReadOnlySpan<SourceTransfer> transfers, params ReadOnlySpan<MachineSource[]> sets)
    {
        double highestLeq = 0;
        double highestWorst = 0;
        double highestLmax = 0;
        foreach (var set in sets)
        {
            double leq = 0;
            double worst = 0;
            double lmax = 0;
            foreach (var source in set)
            {
                var (mean, peak) = transfers[source.Emitter];
                leq += source.MeanPower * mean;
                worst += source.MeanPower * peak;

                // A haul route may hold a fraction of a truck on average, but never at its loudest.
                lmax = lmaxTogether
                    ? lmax + Math.Ceiling(source.Machine.Count) * source.Power * peak
                    : double.MaxNative(lmax, source.Power * peak);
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
