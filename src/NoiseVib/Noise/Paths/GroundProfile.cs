using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>The ground factor along a path, as stretches. One thread reuses one profile.</summary>
internal sealed class GroundProfile(GroundCover cover)
{
    /// <summary>Borders this close along the path, in metres, meet at a corner, where their order says nothing.</summary>
    private const float SameBorder = 0.005f;

    private readonly Crossings borders = new();
    private readonly List<(double End, double Factor)> stretches = [];

    public void Cut(CutProfile profile)
    {
        if (cover.IsUniform)
            return;
        stretches.Clear();
        Add(profile.Leg(0));
        if (profile.IsReflected)
            Add(profile.Leg(1));
    }

    /// <summary>The mean factor between two distances along the path.</summary>
    public double Mean(double from, double to)
    {
        if (cover.IsUniform)
            return cover.Default;
        double sum = 0,
            start = 0;
        foreach (var (end, factor) in stretches)
        {
            if (to - from < 1e-6 && end >= from)
                return factor;
            sum += factor * Math.Max(0, Math.Min(end, to) - Math.Max(start, from));
            start = end;
        }
        return to - from < 1e-6 ? stretches[^1].Factor : sum / (to - from);
    }

    private void Add((Xy From, Xy To, double Offset) leg)
    {
        var (from, to, offset) = leg;
        double length = (to - from).Length,
            start = 0;
        borders.Count = 0;
        cover.Borders.Cross(from, to, 0, borders);
        Array.Sort(borders.Along, borders.Edge, 0, borders.Count);
        int entered = -1;
        for (int i = 0; i <= borders.Count; i++)
        {
            double end = i < borders.Count ? borders.Along[i] : length;
            if (i > 0 && i < borders.Count && end - start < SameBorder)
            {
                entered = borders.Edge[i] == entered ? entered : -1;
                continue;
            }
            double factor =
                entered >= 0
                    ? cover.Beyond(entered, to - from)
                    : cover.At(length > 0 ? from.Towards(to, (start + end) / 2 / length) : from);
            stretches.Add((offset + end, factor));
            (start, entered) = (end, i < borders.Count ? borders.Edge[i] : -1);
        }
    }
}
