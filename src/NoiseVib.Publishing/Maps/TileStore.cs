using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Basemaps;
using NoiseVib.Publishing.Output;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>Tiles from a cache or, only when the run is online, from their server. This is the one place that uses the network.</summary>
internal sealed class TileStore(string folder, bool isOnline, DiagnosticLog notes)
{
    public const string FolderName = ".noisevib-tiles";

    /// <summary>Public servers ask for no more than two connections.</summary>
    private const int Connections = 2;

    private const int MostBytes = 8 << 20,
        MostSide = 2048,
        PatienceSeconds = 10;

    private readonly ConcurrentDictionary<TileBasemap, bool> failed = new();
    private readonly Lock gate = new();

    /// <summary>The tiles in the order asked for; null, with a warning, unless all can be had.</summary>
    public SKBitmap[]? Get(TileBasemap source, int zoom, IReadOnlyList<(int X, int Y)> places)
    {
        string home = Path.Join(
            folder,
            Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(source.Address)))[..16]
        );
        string PathOf(int i) => Path.Join(home, $"{zoom}-{places[i].X}-{places[i].Y}");
        // One figure at a time, so that the next finds in the cache what this one fetched.
        lock (gate)
        {
            SKBitmap?[] tiles =
            [
                .. places.Select((_, i) => File.Exists(PathOf(i)) ? Decode(File.ReadAllBytes(PathOf(i))) : null),
            ];
            int[] missing = [.. Enumerable.Range(0, tiles.Length).Where(i => tiles[i] is null)];
            if (missing.Length > 0 && !isOnline)
            {
                notes.Warn(
                    $"basemap: the tiles of {source.Host} are not in the cache, so figures are drawn without them. Run with --online to fetch them."
                );
            }
            else if (missing.Length > 0 && !failed.ContainsKey(source))
            {
                Directory.CreateDirectory(home);
                using var client = Client(source);
                Parallel.ForEach(missing, new ParallelOptions { MaxDegreeOfParallelism = Connections }, i =>
                    tiles[i] = failed.ContainsKey(source)
                        ? null
                        : Fetch(client, source, source.AddressOf(zoom, places[i].X, places[i].Y), PathOf(i))
                );
            }
            return tiles.Contains(null) ? null : [.. tiles.OfType<SKBitmap>()];
        }
    }

    private static HttpClient Client(TileBasemap source) =>
        new(
            new SocketsHttpHandler
            {
                MaxAutomaticRedirections = 3,
                UseProxy = !new Uri(source.AddressOf(0, 0, 0)).IsLoopback,
            }
        )
        {
            Timeout = TimeSpan.FromSeconds(PatienceSeconds),
            MaxResponseContentBufferSize = MostBytes,
            DefaultRequestHeaders = { UserAgent = { new("NoiseVib", RunRecord.Version) } },
        };

    private static SKBitmap? Decode(byte[] bytes)
    {
        using var data = SKData.CreateCopy(bytes);
        using var codec = SKCodec.Create(data);
        return codec is { Info: { Width: <= MostSide, Height: <= MostSide } } ? SKBitmap.Decode(codec) : null;
    }

    private SKBitmap? Fetch(HttpClient client, TileBasemap source, string address, string path)
    {
        string why;
        try
        {
            byte[] bytes = client.GetByteArrayAsync(new Uri(address)).GetAwaiter().GetResult();
            if (Decode(bytes) is { } tile)
            {
                File.WriteAllBytes(path + ".part", bytes);
                File.Move(path + ".part", path, overwrite: true);
                return tile;
            }
            why = "sent something that is not a picture";
        }
        catch (HttpRequestException fault)
        {
            why = fault.StatusCode is not { } status
                ? $"failed ({fault.Message.TrimEnd('.')})"
                : $"answered {(int)status}"
                    + (status == HttpStatusCode.NotFound ? " (check the address, or lower max_zoom)" : "");
        }
        catch (OperationCanceledException)
        {
            why = $"did not answer in {PatienceSeconds} s";
        }
        if (failed.TryAdd(source, true))
            notes.Warn($"basemap: the tile server {source.Host} {why}, so figures are drawn without its tiles.");
        return null;
    }
}
