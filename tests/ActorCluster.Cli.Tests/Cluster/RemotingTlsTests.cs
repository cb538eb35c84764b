using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using ActorCluster.Server;

namespace ActorCluster.Cli.Tests;

[Collection(nameof(ClusterStudy))]
public sealed class RemotingTlsTests(ClusterStudy study)
{
    [SkippableFact]
    public void Only_a_certificate_from_the_clusters_authority_is_admitted()
    {
        using var ours = new TestAuthority();
        using var theirs = new TestAuthority();
        var (member, stranger) = (ours.Sign("127.0.0.1"), theirs.Sign("127.0.0.1"));
        using var cluster = new TestCluster(study.Postgres.NewDatabase(), 3);
        cluster.Start(0, Flags(member, ours.File));
        cluster.Start(1, Flags(member, ours.File));
        cluster.Until("two members are up", () => cluster.MembersUp(0) == 2);

        Assert.True(StaysConnected(cluster.RemotingPort(0), member));
        Assert.False(StaysConnected(cluster.RemotingPort(0), stranger));
        Assert.False(StaysConnected(cluster.RemotingPort(0), null));

        cluster.Start(2, Flags(stranger, ours.File));
        var refused = cluster[2].Wait(60);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("not signed by", refused.Error);
        Assert.Equal(2, cluster.MembersUp(0));
    }

    private static string[] Flags(HttpsFiles files, string authority) =>
        ["--remoting-cert", files.CertificateFile, "--remoting-key", files.KeyFile, "--remoting-ca", authority];

    // An admitted peer is left waiting for its first message. A refused one is cut off, in or right after the handshake.
    private static bool StaysConnected(int port, HttpsFiles files)
    {
        using var socket = new TcpClient("127.0.0.1", port) { ReceiveTimeout = 5000 };
        using var certificate = files is null ? null : X509Certificate2.CreateFromPemFile(files.CertificateFile, files.KeyFile);
        using var tls = new SslStream(socket.GetStream(), false, (_, server, _, _) => server is not null, (_, _, _, _, _) => certificate);
        try
        {
            tls.AuthenticateAsClient("127.0.0.1");
            return tls.ReadByte() >= 0;
        }
        catch (Exception error) when (error is IOException or AuthenticationException)
        {
            return error.InnerException is SocketException { SocketErrorCode: SocketError.TimedOut };
        }
    }
}
