using static NoiseVib.Tests.Input.PlantListTests;

namespace NoiseVib.Tests.Input;

/// <summary>Numbers, rows and columns of a plant list that are not what they first seem.</summary>
public class PlantDoubtTests
{
    [Fact]
    public void A_count_is_neither_lost_nor_invented_in_silence()
    {
        (string Text, int Count, bool IsDoubtful)[] rows =
        [
            ("x2 excavators", 2, false),
            ("Excavator x 2 (20t)", 2, false),
            ("Excavator (3 No.) tracked", 3, false),
            ("Dozer 2 units", 2, false),
            ("Generator 2 x 100 kVA", 2, false),
            ("3 x 360 excavators", 3, false),
            ("12 x 20t tippers", 12, false),
            ("4 wheel loaders", 4, false),
            ("(2) graders", 2, false),
            ("10x4 tipper", 1, false),
            ("4 x 4 pickup", 1, false),
            ("Crane 2", 1, false),
            ("Excavator, 20 t", 1, false),
            ("50 x 50 generator", 1, true),
            ("8 wheel tippers", 1, true),
            ("2 CAT 336 excavator", 1, true),
            ("Up to 3 dumpers", 1, true),
            ("2-3 rollers", 1, true),
            ("Pumps: 3", 1, true),
            ("(3) paver", 1, true),
        ];
        using var box = Listed("Plant,Notes\n" + string.Concat(rows.Select(row => $"\"{row.Text}\",\n")));
        box.Run("--only", "tables").Succeeded();

        string said = Said(box);
        Assert.Equal(rows.Select(row => $"{row.Count}"), box.Csv("equipment.csv").Select(row => row["count"]));
        Assert.Equal(
            rows.Where(row => row.IsDoubtful),
            rows.Where(row => said.Contains($"\"{row.Text}\" is taken as one", StringComparison.Ordinal))
        );
    }

    [Theory]
    [InlineData("Plant,No.,On-time,LAeq at 10 m\n,,%,dB\nRig,4,25,80")]
    [InlineData("Plant,Qty,LAeq,At\n(-),(no.),dB(A),ft\nRig,1,80,32.81")]
    [InlineData("Ref,Phase,Plant,LAeq at 10 m\nA,dig,Rig,77\nSubtotal,,,77\nB,dig,Saw,76.98")]
    [InlineData("Name,LWA\nTotal site noise,108")]
    [InlineData("Plant,Lmax at 10 m,LAeq at 10 m,% on-time\nRig,93,90,10")]
    public void Each_layout_gives_80_dB_at_10_m(string list)
    {
        using var box = Listed(list);
        Assert.Equal(60, box.Levels().Single(), 0.011);
        Assert.Empty(Said(box));
    }

    [Theory]
    [InlineData("Name,Lmax,At,Usage factor,Leq\nRig,90,10 m,10%,70", "would need a usage of 1%")]
    [InlineData("Name,Lmax,At,Leq\nRig,80,10 m,83", "is over the maximum")]
    [InlineData("Type,LWA,Usage,Leq\ncrane,108,100%,70", "has no distance")]
    [InlineData("Name,LWA,Amount\nRig,108,1500", "cannot be the count")]
    [InlineData("Name,LWA,Usage Hours\nRig,108,320", "cannot be the hours per day")]
    [InlineData("Name,LWA,Utilisation\nRig,108,High", "cannot be the usage")]
    [InlineData("Name,LWA,Number,Units\nRig,108,1,2", "\"Number\" is taken")]
    [InlineData("Name,LWA,Count\n2 x pump,108,1", "the count is 1, which is used")]
    [InlineData("Name,LWA\nRig,105\nCombined level,104.98", "may be a total")]
    public void A_doubtful_column_or_row_brings_a_warning(string list, string warning)
    {
        using var box = Listed(list);
        Assert.Equal(60, box.Levels().Single(), 0.011);
        Assert.Contains(warning, Said(box));
    }

    [Fact]
    public void The_place_of_a_monitor_is_not_called_unused()
    {
        using var box = With("[{type: crane}]", "monitoring: {monitors: [{id: Meter, at: M1}]}");
        box.Levels();
        Assert.Empty(Said(box));
    }
}
