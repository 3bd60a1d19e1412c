using NoiseVib.Gis.Projects;
using NoiseVib.Grids;
using NoiseVib.Noise;
using NoiseVib.Noise.Paths;
using NoiseVib.Noise.Sources;
using NoiseVib.Spatial;
using NoiseVib.Units;

namespace NoiseVib.Benchmarks;

/// <summary>How the few points that a cell chooses on each path or area compare with all of its smallest pieces. The reference cannot tell, as it is given the same points.</summary>
internal static class SourcePoints
{
    public static void Print(Project project, int sampleSize, int seed)
    {
        Console.WriteLine($"{"machine",-22}{"pieces",7}{"chosen",7}{"metric",7}{"least",7}{"1%",7}{"10%",7}{"50%",7}{"90%",7}{"99%",7}{"most",7}  error in dB");
        foreach (var phase in project.Study.Phases.Where(phase => phase.HasNoise))
        {
            var model = new NoiseModel(phase.Scene, project.Study.Noise);
            var (roster, cells) = (new Roster(model, phase.Machines), new CellSample(project, model, sampleSize, seed));
            foreach (var voice in roster.Voices.DistinctBy(voice => voice.Emitter))
            {
                if (roster.Emitters[voice.Emitter] is not { Root: { } root } emitter)
                    continue;
                Piece[] pieces = [.. Smallest(root)];
                var (leq, lmax) = (new double[cells.Places.Length], new double[cells.Places.Length]);
                long pairs = Workers.All.Run(leq.Length, model.NewListener, (listener, i) =>
                {
                    listener.Focus(emitter, cells.Places[i].At, 0);
                    var (chosen, all) = (listener.Hear(cells.Places[i]), HearAll(listener.Propagation, emitter, pieces, cells.Places[i]));
                    (leq[i], lmax[i]) = (Decibels.FromEnergy(chosen.Mean / all.Mean), Decibels.FromEnergy(chosen.Peak / all.Peak));
                }).Sum(listener => listener.Pairs);
                Console.WriteLine($"{voice.Machine.Name[..Math.Min(21, voice.Machine.Name.Length)],-22}{pieces.Length,7}{(double)pairs / leq.Length,7:0.0}{"leq",7}{Spread(leq)}");
                Console.WriteLine($"{"lmax",43}{Spread(lmax)}");
            }
        }
    }

    private static IEnumerable<Piece> Smallest(Piece piece) => piece.IsSmallest ? [piece] : piece.Halves.SelectMany(Smallest);

    private static Exposure HearAll(IPropagation propagation, Emitter emitter, Piece[] pieces, Endpoint at)
    {
        var (bundle, mean, peak) = (new Bundle(), 0.0, 0.0);
        foreach (var some in pieces.Chunk(Lanes.Count))
        {
            bundle.Count = 0;
            Array.ForEach(some, piece => bundle.Add(new Endpoint(piece.Anchor, piece.Ground, emitter.Height), at));
            propagation.Trace(bundle, emitter.Shape);
            foreach (var (i, piece) in some.Index())
            {
                double spread = bundle.Sources[i].RangeSquared(at) * piece.MeanInverseSquare(at.At, bundle.Sources[i].Z - at.Z);
                (mean, peak) = (mean + piece.Share * (bundle.Direct[i] * spread + bundle.Reflected[i]), Math.Max(peak, bundle.Direct[i] + bundle.Reflected[i]));
            }
        }
        return new Exposure(mean, peak);
    }

    private static string Spread(double[] errors)
    {
        Array.Sort(errors);
        return string.Concat(((double[])[0, 0.01, 0.1, 0.5, 0.9, 0.99, 1]).Select(share => $"{errors[(int)(share * (errors.Length - 1))],7:0.00}"));
    }
}
