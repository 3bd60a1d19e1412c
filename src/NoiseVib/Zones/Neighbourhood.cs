using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NoiseVib.Assessment;
using NoiseVib.Criteria;
using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Scenes;
using NoiseVib.Spatial;
using NoiseVib.Studies;
using NoiseVib.Threading;

namespace NoiseVib.Zones;

/// <summary>Whether a place is offered a condition survey.</summary>
internal enum SurveyOffer
{
    No,
    Yes,

    /// <summary>It lies in the survey zone, but no building is mapped there.</summary>
    InZone,
}

/// <summary>
/// What applies to one address. The mailing list, the viewer and a look-up all ask here, and so agree.
/// </summary>
internal sealed class Neighbourhood(Study study, Assessor assessor, Func<Survey> survey, StepRunner steps)
{
    private const string StepName = "noise beyond the radius";

    private readonly Memo memo = new();

    public AddressBook Book => memo.Get(() => new AddressBook(study));

    public IReadOnlyList<NotificationBuffer> Buffers { get; } = NotificationBuffer.Of(study);

    private HashSet<Building> Surveyed =>
        memo.Get(() => survey().Entries.Select(entry => entry.Building).ToHashSet(StudySources.ByIdentity));

    private IPreparedGeometry SurveyZone => memo.Get(() => PreparedGeometryFactory.Prepare(survey().Zone.Value));

    public BufferPosition Locate(Geometry place) => NotificationBuffer.Locate(Buffers, place);

    /// <summary>
    /// Those of some addressees who are within a radius, or whose Leq reaches the project's threshold.
    /// </summary>
    public List<NotificationEntry> Notified(IReadOnlyList<Addressee> addressees)
    {
        var loudPhases = FindLoudPhases(addressees);
        var entries = new List<NotificationEntry>();
        foreach (var addressee in addressees)
        {
            Cancellation.ThrowIfRequested();
            var loud = loudPhases.GetValueOrDefault(addressee, []);
            var near = Buffers.Where(buffer => Contains(buffer, addressee)).SelectMany(buffer => buffer.Phases);
            var phases = near.Union(loud.Select(level => level.Phase)).ToList();
            if (phases.Count == 0)
                continue;

            var position = Locate(addressee.Geometry);
            double? leq = position.IsInside ? null : loud.Max(level => level.Leq);
            var buildings = Book.BuildingsOf(addressee);
            entries.Add(new(addressee, position, buildings, [.. study.Phases.Intersect(phases)]) { Leq = leq });
        }
        return entries;
    }

    public SurveyOffer SurveyOf(Geometry place, IReadOnlyList<Building> buildings) =>
        buildings.Any(Surveyed.Contains) ? SurveyOffer.Yes
        : buildings.Count == 0 && Planar.Parts(place).Any(SurveyZone.Intersects) ? SurveyOffer.InZone
        : SurveyOffer.No;

    /// <summary>
    /// Where a place's levels are taken: at its occupied building nearest to the work or, with no building, at its own
    /// nearest point.
    /// </summary>
    public AssessmentTarget TargetOf(Geometry place, IReadOnlyList<Building> buildings)
    {
        var nearest = buildings is [var only]
            ? only
            : buildings.MinBy(building => (building.Occupancy.IsEmpty, Locate(building.Footprint).Distance.Metres));
        if (nearest is not null)
            return AssessmentTarget.Of(nearest);
        var point = place as Point ?? Planar.Factory.CreatePoint(Locate(place).Buffer.NearestOf(place));
        return AssessmentTarget.Of(new Receiver("", point) { Height = study.Grid.Height }, study);
    }

    private static bool Contains(NotificationBuffer buffer, Addressee addressee) =>
        buffer.MayContain(addressee.Geometry) && buffer.Locate(addressee.Geometry).IsInside;

    /// <summary>
    /// The phases that reach <see cref="NotificationSettings.Above"/> at each addressee. Sound is traced only to those
    /// that are outside a radius, and that an upper bound does not rule out.
    /// </summary>
    private Dictionary<Addressee, List<PhaseLeq>> FindLoudPhases(IReadOnlyList<Addressee> addressees)
    {
        if (study.Notification.Above is not { } threshold)
            return [];
        var noisyBuffers = Buffers.Where(buffer => buffer.Phases.Any(phase => phase.HasNoise)).ToList();
        var noisyPhases = noisyBuffers
            .SelectMany(buffer => buffer.Phases)
            .Where(phase => phase.HasNoise)
            .Select(phase => phase.Name)
            .ToHashSet();
        bool IsOutsideARadius(Addressee addressee)
        {
            Cancellation.ThrowIfRequested();
            return noisyBuffers.Exists(buffer => !Contains(buffer, addressee));
        }

        var byTarget = addressees
            .Where(IsOutsideARadius)
            .GroupBy(addressee => TargetOf(addressee.Geometry, Book.BuildingsOf(addressee)))
            .ToList();
        bool[] mightReach = steps.Run(StepName, workers =>
            workers.Map(byTarget, group => MightReach(group.Key, threshold))
        );
        var candidates = byTarget.Where((_, i) => mightReach[i]).ToList();
        var assessments = steps.Run(StepName, workers =>
            assessor.Assess(candidates.ConvertAll(group => group.Key), workers)
        );

        var loudPhases = new Dictionary<Addressee, List<PhaseLeq>>();
        foreach (var (group, assessment) in candidates.Zip(assessments))
        {
            Cancellation.ThrowIfRequested();
            var loud = LeqByPhase(assessment)
                .Where(level => level.Leq >= threshold && noisyPhases.Contains(level.Phase.Name))
                .ToList();
            foreach (var addressee in group)
                loudPhases.Add(addressee, loud);
        }
        return loudPhases;
    }

    /// <summary>The higher of each phase's own Leq and its Leq with the phases that work at the same time.</summary>
    private IEnumerable<PhaseLeq> LeqByPhase(TargetAssessment assessment)
    {
        var together = assessor
            .Compliance.AveragedLevels(
                Rule.WorkingLeq,
                assessor.ContributionsAt(Rule.WorkingLeq, new(), assessment.Points)
            )
            .ToLookup(average => average.Phase, average => (double?)average.Level);
        foreach (var (number, phase) in study.Phases.Index())
            yield return new PhaseLeq(phase, together[number].Append(assessment.In(phase)?.Noise?.Leq).Max());
    }

    private bool MightReach(AssessmentTarget target, double threshold) => assessor.Bound.MightReach(target, maxEnergy =>
        {
            var rule = Rule.WorkingLeq;
            var bounds = assessor.Contributions.Noise(
                rule,
                occupancy: new(),
                energyOf: machine => (maxEnergy(machine), maxEnergy(machine)),
                distanceOf: _ => 0
            );
            return assessor.Compliance.AveragedLevels(rule, [bounds]).Any(average => average.Level >= threshold);
        });

    private readonly record struct PhaseLeq(Phase Phase, double? Leq);
}
