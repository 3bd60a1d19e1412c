using NoiseVib.Obstacles;
using NoiseVib.Spatial;

namespace NoiseVib.Noise.Paths;

/// <summary>The ground factor along a path, as intervals of one value. One instance for each thread.</summary>
internal sealed class GroundProfile(GroundCover cover)
{
    /// <summary>Borders this close along the path, in metres, meet at a corner, so their order is unreliable.</summary>
    private const float SameBorder = 0.005f;

    /// <summary>A range shorter than this, in metres, is a point.</summary>
    private const double MinLength = 1e-6;

    private const int UnknownBorder = -1;

    private readonly Crossings borders = new();
    private readonly List<(double End, double Factor)> intervals = [];

    public void Cut(CutProfile profile)
    {
        if (cover.IsUniform)
            return;
        intervals.Clear();
        Add(profile.FirstLeg);
        if (profile.IsReflected)
            Add(profile.SecondLeg);
    }

    /// <summary>The mean factor between two distances along the path.</summary>
    public double Mean(double from, double to)
    {
        if (cover.IsUniform)
            return cover.Default;
        bool isPoint = to - from < MinLength;
        double sum = 0;
        double start = 0;
        foreach (var (end, factor) in intervals)
        {
            if (isPoint && end >= from)
                return factor;
            sum += factor * Math.Max(0, Math.Min(end, to) - Math.Max(start, from));
            start = end;
        }
        return isPoint ? intervals[^1].Factor : sum / (to - from);
    }

    private void Add(PathLeg leg)
    {
        var (from, to, offset) = leg;
        double length = (to - from).Length;
        borders.Count = 0;
        cover.Borders.Cross(from, to, 0, borders);
        Array.Sort(borders.Along, borders.Edge, 0, borders.Count);

        // The border by which an interval is entered gives its factor. Failing that, its middle is looked up.
        int enteredBy = UnknownBorder;
        double start = 0;
        for (int i = 0; i <= borders.Count; i++)
        {
            bool endsAtBorder = i < borders.Count;
            double end = endsAtBorder ? borders.Along[i] : length;
            if (i > 0 && endsAtBorder && end - start < SameBorder)
            {
                if (borders.Edge[i] != enteredBy)
                    enteredBy = UnknownBorder;
                continue;
            }
            double factor =
                enteredBy >= 0
                    ? cover.Beyond(enteredBy, to - from)
                    : cover.At(length > 0 ? from.Towards(to, (start + end) / 2 / length) : from);
            intervals.Add((offset + end, factor));
            start = end;
            enteredBy = endsAtBorder ? borders.Edge[i] : UnknownBorder;
        }
    }
}
