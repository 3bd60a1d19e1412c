using NoiseVib.Gis.Export;
using NoiseVib.Indoors;
using NoiseVib.Publishing.Output;
using NoiseVib.Spectra;
using NoiseVib.Units;

namespace NoiseVib.Publishing.Tables;

/// <summary><c>room_bands.csv</c>: each room's levels in the third-octave bands that have any sound.</summary>
internal static class RoomBandTable
{
    public static ResultTable Build(OutputContext run)
    {
        var rows =
            from levels in RoomTable.Rows(run)
            from band in Enumerable.Range(0, ThirdOctaves.Count)
            where levels.Loudest.Outside.Known[band] > 0
            select new Row(levels, band);
        return new TableBuilder<Row>(run.Study.Units)
            .Text("phase", "Phase", row => row.Levels.Phase.Name)
            .Text("room", "Room", row => row.Levels.Room.Id)
            .Number("frequency_hz", "Band (Hz)", row => ThirdOctaves.Frequencies[row.Band])
            .Level("outside", "Outside, unweighted", row => row.Outside, "dB")
            .Level("reduction", "Façade's reduction", row => row.Levels.Room.Reduction(row.Band), "dB")
            .Level("inside", "Inside, unweighted", row => row.Inside, "dB")
            .Build(rows);
    }

    private sealed record Row(RoomLevels Levels, int Band)
    {
        public double Outside => Decibels.FromEnergy(Levels.Loudest.Outside.Known[Band]);

        public double Inside => Decibels.FromEnergy(Levels.Loudest.Inside.Known[Band]);
    }
}
