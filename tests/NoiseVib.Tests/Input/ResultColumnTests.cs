namespace NoiseVib.Tests.Input;

public class ResultColumnTests
{
    [Fact]
    public void An_Leq_at_no_distance_beside_a_sound_power_is_named_and_not_used()
    {
        using var box = new Sandbox(
            """
            crs: local
            units: metric
            noise: {method: fta}
            site: {wkt: "POINT (0 0)"}
            receivers: [{wkt: "POINT (100 0)"}]
            phases: [{equipment: plant.csv}]
            """
        );
        box.Write("plant.csv", "Name,Power,Leq\nRig,110 dBA,75\n");

        Assert.Contains("\"Leq\" is not used", box.Run("--only", "tables").Succeeded().Error);
        Assert.Equal(110 - 20 * Math.Log10(100) - 8, box.Levels()[0], 0.01);
    }
}
