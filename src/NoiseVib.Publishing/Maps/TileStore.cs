using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using NoiseVib.Gis.Text;
using NoiseVib.Projects.Basemaps;
using NoiseVib.Publishing.Output;
using NoiseVib.Threading;
using SkiaSharp;

namespace NoiseVib.Publishing.Maps;

/// <summary>
/// Gets tiles from a cache or, only if the run is online, from their server. Nothing else uses the network.
/// </summary>
internal sealed class TileStore(string folder, bool isOnline, DiagnosticLog notes)
{
    public const string FolderName = ".noisevib-tiles";

    /// <summary>Public servers ask for no more than two.</summary>
    private const int MaxConnections = 2;

    private const int MaxTileBytes = 8 << 20;
    private const int MaxTilePixels = 2048;
    private const int TimeoutSeconds = 10;

    /// <summary>A server that has failed is not asked again.</summary>
    private readonly ConcurrentDictionary<TileBasemap, bool> failed = new();

    private readonly Lock gate = new();

    /// <summary>The tiles in the order asked for; null, with a warning, unless all can be had.</summary>
    public SKBitmap[]? Get(TileBasemap source, int zoom, IReadOnlyList<(int X, int Y)> places)
    {
        string addressHash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(source.Address)));
        string cache = Path.Join(folder, addressHash[..16]);
        string[] paths = [.. places.Select(place => Path.Join(cache, $"{zoom}-{place.X}-{place.Y}"))];

        // One figure at a time, so that the next finds in the cache what this one fetched.
        lock (gate)
        {
            var tiles = Array.ConvertAll(paths, ReadCached);
            int[] missing = [.. Enumerable.Range(0, tiles.Length).Where(i => tiles[i] is null)];
            if (missing.Length > 0 && !isOnline)
            {
                notes.Warn(
                    $"basemap: the tiles of {source.Host} are not in the cache, so figures are drawn without them. "
                        + "Run with --online to fetch them."
                );
            }
            else if (missing.Length > 0 && !failed.ContainsKey(source))
            {
                Directory.CreateDirectory(cache);
                using var client = CreateClient(source);
                void FetchTile(int i)
                {
                    if (!failed.ContainsKey(source))
                        tiles[i] = Fetch(client, source, source.AddressOf(zoom, places[i].X, places[i].Y), paths[i]);
                }
                var options = new ParallelOptions
                {
                    MaxDegreeOfParallelism = MaxConnections,
                    CancellationToken = Cancellation.Token,
                };
                Parallel.ForEach(missing, options, FetchTile);
            }
            return tiles.Contains(null) ? null : [.. tiles.OfType<SKBitmap>()];
        }
    }

    private static HttpClient CreateClient(TileBasemap source)
    {
        bool isLocal = new Uri(source.AddressOf(0, 0, 0)).IsLoopback;
        return new(new SocketsHttpHandler { MaxAutomaticRedirections = 3, UseProxy = !isLocal })
        {
            Timeout = TimeSpan.FromSeconds(TimeoutSeconds),
            MaxResponseContentBufferSize = MaxTileBytes,
            DefaultRequestHeaders = { UserAgent = { new("NoiseVib", RunRecord.Version) } },
        };
    }

    private static SKBitmap? ReadCached(string path)
    {
        Cancellation.ThrowIfRequested();
        return File.Exists(path) ? Decode(File.ReadAllBytes(path)) : null;
    }

    private static SKBitmap? Decode(byte[] bytes)
    {
        using var data = SKData.CreateCopy(bytes);
        using var codec = SKCodec.Create(data);
        return codec is { Info: { Width: <= MaxTilePixels, Height: <= MaxTilePixels } } ? SKBitmap.Decode(codec) : null;
    }

    private static string Describe(HttpRequestException error) =>
        error.StatusCode switch
        {
            null => $"failed ({error.Message.TrimEnd('.')})",
            HttpStatusCode.NotFound => "answered 404 (check the address, or lower max_zoom)",
            { } status => $"answered {(int)status}",
        };

    private SKBitmap? Fetch(HttpClient client, TileBasemap source, string address, string path)
    {
        string why;
        try
        {
            byte[] bytes = client.GetByteArrayAsync(new Uri(address), Cancellation.Token).GetAwaiter().GetResult();
            if (Decode(bytes) is { } tile)
            {
                File.WriteAllBytes(path + ".part", bytes);
                File.Move(path + ".part", path, overwrite: true);
                return tile;
            }
            why = "sent something that is not a picture";
        }
        catch (HttpRequestException error)
        {
            why = Describe(error);
        }
        catch (OperationCanceledException)
        {
            // HttpClient reports its timeout as a cancellation too.
            Cancellation.ThrowIfRequested();
            why = $"did not answer in {TimeoutSeconds} s";
        }
        if (failed.TryAdd(source, true))
            notes.Warn($"basemap: the tile server {source.Host} {why}, so figures are drawn without its tiles.");
        return null;
    }
}
