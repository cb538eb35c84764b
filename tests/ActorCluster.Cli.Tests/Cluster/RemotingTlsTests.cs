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
        Assert.DoesNotContain("Refused", cluster[0].Said);

        AssertCutOff(cluster.RemotingPort(0), stranger);
        cluster.Until("it says why", () => cluster[0].Said.Contains("from another authority", StringComparison.Ordinal), 20);
        AssertCutOff(cluster.RemotingPort(0), null);
        cluster.Until("it says why", () => cluster[0].Said.Contains("not provide a certificate", StringComparison.Ordinal), 20);

        cluster.Start(2, Flags(stranger, ours.File));
        var refused = cluster[2].Wait(60);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("not signed by", refused.Error);
        Assert.Equal(2, cluster.MembersUp(0));
    }

    private static string[] Flags(HttpsFiles files, string authority) =>
        ["--remoting-cert", files.CertificateFile, "--remoting-key", files.KeyFile, "--remoting-ca", authority];

    // A refused peer is cut off in the handshake, or right after it.
    private static void AssertCutOff(int port, HttpsFiles files)
    {
        using var socket = new TcpClient("127.0.0.1", port) { ReceiveTimeout = 60_000 };
        using var certificate = files is null ? null : X509Certificate2.CreateFromPemFile(files.CertificateFile, files.KeyFile);
        using var tls = new SslStream(
            socket.GetStream(), false, (_, server, _, _) => server is not null, (_, _, _, _, _) => certificate);
        try
        {
            tls.AuthenticateAsClient("127.0.0.1");
            Assert.Equal(-1, tls.ReadByte());
        }
        catch (Exception error) when (error is IOException or AuthenticationException)
        {
            Assert.NotEqual(SocketError.TimedOut, (error.InnerException as SocketException)?.SocketErrorCode);
        }
    }
}
