namespace NoiseVib.Gis.Text;

/// <summary>Records that a value was read, so that one that never is can be reported.</summary>
internal sealed class ReadReceipt
{
    public bool IsRead { get; set; }
}
