using System.Net;
using System.Net.Sockets;
using System.Text;

namespace NoiseVib.Tests.Figures;

/// <summary>A web server on loopback that answers each path as it is told, and counts the requests.</summary>
internal sealed class TileServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private int requests;

    public TileServer(Func<string, (int Status, byte[] Body)> answer)
    {
        listener.Start();
        new Thread(() => Serve(answer)) { IsBackground = true }.Start();
    }

    public string Address => $"http://{listener.LocalEndpoint}/{{z}}/{{x}}/{{y}}.png?key=secret";

    public int Requests => requests;

    public void Dispose() => listener.Dispose();

    private void Serve(Func<string, (int Status, byte[] Body)> answer)
    {
        try
        {
            while (true)
            {
                using var client = listener.AcceptTcpClient();
                using var reader = new StreamReader(client.GetStream());
                if (reader.ReadLine()?.Split(' ') is not [_, var path, _])
                    continue;
                while (reader.ReadLine() is { Length: > 0 }) { }
                Interlocked.Increment(ref requests);
                var (status, body) = answer(path);
                client
                    .GetStream()
                    .Write([
                        .. Encoding.ASCII.GetBytes(
                            $"HTTP/1.1 {status} X\r\nContent-Length: {body.Length}\r\nConnection: close\r\n\r\n"
                        ),
                        .. body,
                    ]);
            }
        }
        catch (Exception fault) when (fault is SocketException or InvalidOperationException or IOException)
        {
            // It has been stopped.
        }
    }
}
