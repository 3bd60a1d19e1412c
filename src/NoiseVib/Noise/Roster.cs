using System.Runtime.CompilerServices;
using NoiseVib.Equipment;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Units;

namespace NoiseVib.Noise;

/// <summary>One machine's part in the noise: the emitter that it sounds through, and its A-weighted power as energy.</summary>
internal sealed record Voice(Machine Machine, int Emitter, double Power)
{
    /// <summary>N·UF times the power.</summary>
    public double MeanPower { get; } = Machine.Count * Machine.Usage * Power;
}

/// <summary>Machines, perhaps of several phases, and the fewest emitters that must be heard to know them all.</summary>
internal sealed class Roster
{
    private readonly bool lmaxTogether;

    public Roster(NoiseModel model, IEnumerable<Machine> machines)
    {
        lmaxTogether = model.Settings.LmaxTogether;
        var emitters = new Dictionary<Emitter, int>();
        var (inOrder, voices) = (new List<Emitter>(), new List<Voice>());
        foreach (var machine in machines)
        {
            if (machine.Noise is not { } noise)
                continue;
            var emitter = model.EmitterOf(machine, noise);
            if (emitters.TryAdd(emitter, emitters.Count))
                inOrder.Add(emitter);
            double directivity = model.Settings.Method == NoiseMethod.Fta ? 1 : machine.Directivity;
            voices.Add(new Voice(machine, emitters[emitter], directivity * Decibels.ToEnergy(noise.Power)));
        }
        (Emitters, Voices) = ([.. inOrder], [.. voices]);
    }

    public Emitter[] Emitters { get; }

    public Voice[] Voices { get; }

    /// <summary>The voices of each set of a phase's machines that work at once.</summary>
    public Voice[][] SetsOf(Phase phase)
    {
        Voice VoiceOf(int position) => Voices.First(voice => ReferenceEquals(voice.Machine, phase.Machines[position]));
        return Array.ConvertAll(phase.NoiseSets(), set => Array.ConvertAll(set, VoiceOf));
    }

    /// <summary>Each emitter at one receiver.</summary>
    public Exposure[] Hear(Listener listener, Endpoint at) => Hear(listener, [at])[0];

    /// <summary>For each of some receivers that lie near one another, each emitter there.</summary>
    public Exposure[][] Hear(Listener listener, Endpoint[] receivers)
    {
        var (heard, exposures) = (Array.ConvertAll(receivers, _ => new Exposure[Emitters.Length]), new Exposure[receivers.Length]);
        for (int emitter = 0; emitter < Emitters.Length; emitter++)
        {
            listener.Focus(Emitters[emitter], default, 0);
            listener.Hear(receivers, exposures);
            for (int i = 0; i < receivers.Length; i++)
                heard[i][emitter] = exposures[i];
        }
        return heard;
    }

    /// <summary>Each metric is that of the set that is loudest by it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NoiseLevels Levels(ReadOnlySpan<Exposure> exposures, params ReadOnlySpan<Voice[]> sets)
    {
        double highestLeq = 0, highestWorst = 0, highestLmax = 0;
        foreach (var set in sets)
        {
            double leq = 0, worst = 0, lmax = 0;
            foreach (var voice in set)
            {
                var (mean, peak) = exposures[voice.Emitter];
                leq += voice.MeanPower * mean;
                worst += voice.MeanPower * peak;

                // A haul route may hold a fraction of a truck on average, but never at its loudest.
                lmax = lmaxTogether
                    ? lmax + Math.Ceiling(voice.Machine.Count) * voice.Power * peak
                    : double.MaxNative(lmax, voice.Power * peak);
            }

            highestLeq = Math.Max(highestLeq, leq);
            highestWorst = Math.Max(highestWorst, worst);
            highestLmax = Math.Max(highestLmax, lmax);
        }

        return new NoiseLevels(
            Decibels.FromEnergy(highestLeq), Decibels.FromEnergy(highestWorst), Decibels.FromEnergy(highestLmax));
    }
}
