using static NoiseVib.Tests.Assessment.Street;

namespace NoiseVib.Tests.Assessment;

public class RoomTests
{
    /// <summary>S equals A, so the room takes 30 − 3 dB off every band.</summary>
    private const string Plain =
        "rooms: [{id: bed, receiver: R, facade: {area: 10 m2, reduction: 30 dB}, "
        + "surfaces: {area: 50 m2, absorption: 0.2}}]";

    [Fact]
    public void A_composite_facade_is_filled_in_by_the_mass_law()
    {
        using var street = new Street(
            Phase("name: a", "{noise: {thirds: {63: 90, 125 Hz: 90}, at: 50 ft}}"),
            more: """
            rooms:
              - receiver: R
                facade: [{area: 9 m2, mass: 200 kg/m2}, {area: 1 m2, reduction: {125: 20}}]
                surfaces: [{area: 40 m2, absorption: {63: 0.1, 125: 0.5}}]
            """
        );
        // The wall has 35.01 and 40.96 dB, the window 14 and 20; A is 4 and 20 m².
        Assert.Equal(
            ["63|90.00|23.70|73.28", "125|90.00|29.70|60.29"],
            street.Table("room_bands").Cells("frequency_hz", "outside_db", "reduction_db", "inside_db")
        );
    }

    /// <summary>A-weighting takes 16.1 dB off 125 Hz, and nothing off 1 kHz.</summary>
    [Theory]
    [InlineData("Mon 17:00-18:00", "125", 25 + 27 + 16.1, "25.00")]
    [InlineData("Mon 18:00-19:00", "125", 20 + 27 + 16.1, "20.00")]
    [InlineData("Mon 06:00-07:00", "125", 20 + 27 + 16.1, "20.00")]
    [InlineData("Mon 22:00-23:00", "1k", 35 + 27, "35.00")]
    public void A_rooms_limit_is_met_just_under_and_exceeded_just_over(
        string hours,
        string band,
        double level,
        string limit
    )
    {
        string Tried(string name, double by) =>
            Phase(
                $"name: {name}, hours: {hours}",
                $"{{noise: {{thirds: {{31.5: 0, {band}: {level + by:0.0}}}, at: 50 ft}}}}"
            );
        using var street = new Street($"{Tried("under", -0.1)}, {Tried("over", 0.1)}", more: Plain);
        Assert.Equal([$"bed|over|{limit}|0.10"], street.Exceedances.Cells("receiver", "phase", "limit", "margin"));
        Assert.Equal(["complies", "exceeds"], street.Table("rooms").Cells("status"));
    }

    [Theory]
    [InlineData("{thirds: {63: 40, 80: 55, 100: 40, 160: 20, 200: 28, 250: 20}, at: 50 ft}", "80 200|not assessed")]
    [InlineData("{thirds: {63: 40, 80: 54.9, 100: 40, 160: 20, 200: 27.9, 250: 20}, at: 50 ft}", "|complies")]
    [InlineData("{level: 40 dBA, at: 50 ft}", "|not assessed")]
    public void A_tone_or_a_missing_spectrum_never_passes(string noise, string expected)
    {
        using var street = new Street(Phase("name: a", $"{{noise: {noise}}}"), more: Plain);
        Assert.Equal([expected], street.Table("rooms").Cells("tones_hz", "status"));
    }

    [Fact]
    public void A_room_needs_a_receiver_that_exists()
    {
        using var street = new Street(
            Phase("name: a", Machine(80)),
            more: Plain.Replace("receiver: R", "receiver: Q", StringComparison.Ordinal)
        );
        street.Outcome.Refused("no receiver or building \"Q\"");
    }
}
