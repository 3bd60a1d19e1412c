using NoiseVib.Equipment;
using NoiseVib.Noise.Paths;
using NoiseVib.Units;

namespace NoiseVib.Noise;

/// <summary>One path from one point of a machine's location.</summary>
/// <param name="Source">The point.</param>
/// <param name="Weight">The share of the machine's time that the point stands for, with the correction for its piece's extent.</param>
/// <param name="Path">The terms.</param>
/// <param name="Bands">What it adds to the receiver's Leq in each band, as A-weighted energy.</param>
internal sealed record PathShare(Endpoint Source, double Weight, TracedPath Path, double[] Bands);

/// <summary>One machine's part in the noise at a receiver.</summary>
/// <param name="Machine">The machine.</param>
/// <param name="Power">The A-weighted sound power of one machine in each band, as energy, with its directivity.</param>
/// <param name="Levels">Its levels alone.</param>
/// <param name="Loudest">Its loudest place.</param>
/// <param name="Paths">Its paths, loudest first.</param>
internal sealed record MachineShare(Machine Machine, double[] Power, NoiseLevels Levels, Endpoint Loudest, IReadOnlyList<PathShare> Paths)
{
    public double[] Bands => Explanation.Sum(Paths.Select(path => path.Bands));
}

/// <summary>Why the noise at a receiver is what it is. The listener and the propagation are the grid's own.</summary>
internal sealed record Explanation(Endpoint At, NoiseLevels Levels, IReadOnlyList<MachineShare> Machines)
{
    /// <summary>The machines that do not work at the same time as <see cref="Machines"/>, the loudest set by Leq.</summary>
    public IReadOnlyList<MachineShare> Others { get; init; } = [];

    /// <summary>The Leq in each band, as A-weighted energy.</summary>
    public double[] Bands => Sum(Machines.Select(machine => machine.Bands));

    public static double[] Sum(IEnumerable<double[]> spectra) =>
        spectra.Aggregate(new double[Octaves.Count], (sum, spectrum) => [.. sum.Zip(spectrum, (a, b) => a + b)]);

    public static Explanation Of(NoiseModel model, Phase phase, Endpoint at)
    {
        var (roster, listener) = (new Roster(model, phase.Machines), model.NewListener());
        var exposures = roster.Hear(listener, at);
        var shares = roster.Voices.Select(voice =>
        {
            listener.Focus(roster.Emitters[voice.Emitter], at.At, 0);
            listener.Hear(at);
            double[] power = [.. Octaves.ToArray(voice.Machine.Noise?.Shape ?? default).Select(share => share * voice.Power)];
            var paths = listener.Heard.SelectMany(point =>
            {
                var log = new List<TracedPath>();
                listener.Propagation.Trace(point.Source, at, log);
                return log.Select(path =>
                {
                    double weight = path.Mirror is null ? point.Direct : point.Reflected;
                    return new PathShare(point.Source, weight, path, [.. power.Select((band, i) => band * voice.MeanPower / voice.Power * weight * path.Gain[i])]);
                });
            });
            return new MachineShare(voice.Machine, power, roster.Levels(exposures, [[voice]]), listener.Loudest,
                [.. paths.Where(path => path.Bands.Sum() > 0).OrderByDescending(path => path.Bands.Sum())]);
        });
        var sets = roster.SetsOf(phase);
        var loudest = sets.MaxBy(set => roster.Levels(exposures, [set]).Leq) ?? [];
        var byCounted = shares.OrderByDescending(share => share.Levels.Leq)
            .ToLookup(share => loudest.Any(voice => ReferenceEquals(voice.Machine, share.Machine)));
        return new Explanation(at, roster.Levels(exposures, sets), [.. byCounted[true]]) { Others = [.. byCounted[false]] };
    }

    /// <summary>A machine's share of the Leq's energy, from 0 to 1.</summary>
    public double ShareOf(MachineShare machine) => Others.Contains(machine) ? 0 : Decibels.ToEnergy(machine.Levels.Leq - Levels.Leq);
}
