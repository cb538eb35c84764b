using System.CommandLine;
using ActorCluster.Cluster;
using ActorCluster.Formats;
using ActorCluster.Server;

namespace ActorCluster.Cli.Tests;

public sealed class NodeOptionTests
{
    private const string Database = "--database Host=127.0.0.1;Password=database-secret";

    [Fact]
    public void By_default_everything_is_on_loopback()
    {
        var node = Read(Database);

        node.Check();
        Assert.Equal(
            (new HostAndPort("127.0.0.1", 4053), new HostAndPort("127.0.0.1", 8080)), (node.Cluster.Listen, node.Http.Address));
        Assert.Equal((128, 100_000, 32), (node.Http.Limits.MaxBodyMb, node.Http.Limits.MaxNetworks, node.Http.Limits.MaxJobs));
    }

    [Fact]
    public void Options_reach_their_settings()
    {
        var node = Read($"{Database} --listen [::1]:1 --join a.example:2,192.0.2.1:3 --threads 4 "
            + "--max-jobs 5 --max-networks 6 --max-body-mb 7 --max-results 10 "
            + "--kubernetes-selector app=x --kubernetes-namespace lab --kubernetes-port 8 --kubernetes-contact-points 9 "
            + "--remoting-cert c --remoting-key k --remoting-ca a --https-cert hc --https-key hk --log-format text");

        Assert.Equal(new HostAndPort("::1", 1), node.Cluster.Listen);
        Assert.Equal([new("a.example", 2), new HostAndPort("192.0.2.1", 3)], node.Cluster.Join.ToArray());
        Assert.Equal(
            (4, new ApiLimits { MaxJobs = 5, MaxNetworks = 6, MaxBodyMb = 7, MaxResults = 10 }),
            (node.Cluster.Threads, node.Http.Limits));
        Assert.Equal(new KubernetesDiscovery("lab", "app=x", 8, 9), node.Cluster.Kubernetes);
        Assert.Equal((new RemotingTls("c", "k", "a"), new HttpsFiles("hc", "hk")), (node.Cluster.Tls, node.Http.Https));
        Assert.Equal(LogFormat.Text, node.LogFormat);
    }

    // These are read and checked only, so no address is bound or called.
    [Theory]
    [InlineData("--http 0.0.0.0:8080", "needs a token")]
    [InlineData("--listen 192.0.2.1:4053", "mutual TLS")]
    [InlineData("--join 127.0.0.1:4053,192.0.2.1:4053", "mutual TLS")]
    [InlineData("--listen 0.0.0.0:4053 --insecure-remoting", "not an address that other nodes can call")]
    [InlineData("--remoting-cert c --remoting-key k", "go together")]
    [InlineData("--remoting-cert c --remoting-key k --remoting-ca a --insecure-remoting", "contradicts")]
    [InlineData("--https-key k", "go together")]
    [InlineData("--kubernetes-selector app=x", "go together")]
    [InlineData("--kubernetes-selector app=x --kubernetes-namespace lab --join 127.0.0.1:1", "Give one of them")]
    [InlineData("--role worker", "core nodes in --join")]
    [InlineData("--role worker --listen 127.0.0.1:1 --join 127.0.0.1:1", "not its own")]
    [InlineData("--listen 127.0.0.1:0", "needs a port")]
    [InlineData("--oidc-issuer http://login.example --oidc-audience costint", "https://")]
    [InlineData("--listen 4053", "Write HOST:PORT")]
    [InlineData("--listen ::1:4053", "Write HOST:PORT")]
    [InlineData("--http http://127.0.0.1:8080", "Write HOST:PORT")]
    [InlineData("--http 127.0.0.1:70000", "65,535")]
    public void An_unsafe_or_senseless_node_is_refused(string options, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Read($"{Database} {options}").Check()).Message);

    [Theory]
    [InlineData("--insecure-remoting")]
    [InlineData("--remoting-cert c --remoting-key k --remoting-ca a")]
    public void Remoting_off_loopback_is_allowed_with_certificates_or_the_insecure_flag(string means) =>
        Assert.Null(Record.Exception(Read($"{Database} --listen 192.0.2.1:4053 {means}").Check));

    private static NodeConfiguration Read(string line)
    {
        var (command, options) = (new Command("node"), new NodeOptionSet());
        options.AddTo(command);
        var parsed = command.Parse(line);
        return parsed.Errors is [var error, ..] ? throw new InputException(error.Message) : options.Read(parsed);
    }
}
