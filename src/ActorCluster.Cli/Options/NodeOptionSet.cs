using System.CommandLine;
using System.Net;
using ActorCluster.Cluster;
using ActorCluster.Server;
using Microsoft.Extensions.Logging;

namespace ActorCluster.Cli;

/// <summary>The options of <c>costint node</c>.</summary>
internal sealed class NodeOptionSet
{
    private static readonly HostAndPort AnyFreePort = new("127.0.0.1", 0);
    private static readonly NodeSettings WorkerDefaults = new() { Role = NodeRole.Worker, Listen = AnyFreePort };

    private readonly VariableOptions options = new();
    private readonly Func<ParseResult, NodeSettings> cluster;
    private readonly Func<ParseResult, NodeRole, HttpSettings> http;
    private readonly Func<ParseResult, bool> insecure;
    private readonly Func<ParseResult, LogFormat> logFormat;
    private readonly Func<ParseResult, LogLevel?> logLevel;

    public NodeOptionSet()
    {
        cluster = DeclareCluster();
        insecure = options.Flag("--insecure-remoting", "Let nodes talk off loopback without TLS");
        http = DeclareHttp();
        logFormat = options.Add(
            "--log-format", "json|text", "Format of the log on standard error [default: json]", OptionNames.Parse<LogFormat>);
        logLevel = options.Add("--log-level", "LEVEL", "debug, info, warning or error [default: info]", ParseLevel);
    }

    public void AddTo(Command command) => options.AddTo(command);

    public NodeConfiguration Read(ParseResult parsed) => new()
    {
        Cluster = cluster(parsed),
        Http = http(parsed, cluster(parsed).Role),
        InsecureRemoting = insecure(parsed),
        LogFormat = logFormat(parsed),
        LogLevel = logLevel(parsed) ?? LogLevel.Information,
    };

    private static NodeSettings CoreDefaults(string? database, HostAndPort? listen)
    {
        if (listen?.Port == 0)
        {
            throw new InputException("--listen needs a port from 1 to 65,535 on a core node, by which the others find it.");
        }

        return new NodeSettings
        {
            Database = database ?? throw new InputException(
                "A node needs PostgreSQL. Give --database or COSTINT_DATABASE, such as postgres://USER:PASSWORD@HOST/NAME."),
        };
    }

    private static Uri ParseIssuer(string text) => Uri.TryCreate(text, UriKind.Absolute, out var url) && !url.IsFile
        ? url
        : throw new FormatException($"'{text}' is not a URL. Write one like https://login.example.org/realms/lab.");

    private static HostAndPort ParseAddress(string text, int lowestPort)
    {
        int colon = text.LastIndexOf(':');
        string host = text[..Math.Max(colon, 0)];
        bool isHost = host is ['[', .., ']'] ? IPAddress.TryParse(host, out _)
            : !host.Contains(':') && Uri.CheckHostName(host) != UriHostNameType.Unknown;
        if (!isHost)
        {
            throw new FormatException($"'{text}' is not an address. Write HOST:PORT, such as 127.0.0.1:4053 or [::1]:4053.");
        }

        return new HostAndPort(host.Trim('[', ']'), (int)OptionText.Whole(text[(colon + 1)..], lowestPort, IPEndPoint.MaxPort));
    }

    private static LogLevel? ParseLevel(string text) => text.ToLowerInvariant() switch
    {
        "debug" => LogLevel.Debug,
        "info" => LogLevel.Information,
        "warning" => LogLevel.Warning,
        "error" => LogLevel.Error,
        _ => throw new FormatException($"'{text}' is not known. Choose from debug, info, warning, error."),
    };

    /// <summary>True if all of the options are given, false if none is.</summary>
    private static bool Together(string names, params string?[] values)
    {
        if (values.DistinctBy(value => value is null).Count() > 1)
        {
            throw new InputException($"{names} go together. Give each, or none.");
        }

        return values[0] is not null;
    }

    private Func<ParseResult, NodeSettings> DeclareCluster()
    {
        var role = options.Add(
            "--role",
            "core|worker",
            "A worker only computes, with no database and no vote [default: core]",
            OptionNames.Parse<NodeRole>);
        var database = options.Add<string?>(
            "--database",
            "CONNECTION",
            "PostgreSQL, as a connection string or a postgres:// URL (required on a core node)",
            DatabaseAddress.Parse);
        var listen = options.Add<HostAndPort?>(
            "--listen", "HOST:PORT", "Where other nodes reach this one [default: 127.0.0.1:4053]", text => ParseAddress(text, 0));
        var join = options.Add<HostAndPort[]?>(
            "--join",
            "HOST:PORT,…",
            "Core nodes to join; the first may found the cluster [default: found one]",
            text => [.. OptionText.Items(text).Select(item => ParseAddress(item, 1))]);
        var threads = options.Count("--threads", "Threads to compute on [default: all cores]", 4096);
        var kubernetes = DeclareKubernetes();
        var certificate = options.Text("--remoting-cert", "FILE", "This node's certificate for mutual TLS between nodes, in PEM");
        var key = options.Text("--remoting-key", "FILE", "Its key");
        var authority = options.Text("--remoting-ca", "FILE", "The authority that signs every node's certificate");
        return parsed =>
        {
            var defaults = role(parsed) == NodeRole.Worker ? WorkerDefaults : CoreDefaults(database(parsed), listen(parsed));
            var (certificateFile, keyFile, authorityFile) = (certificate(parsed), key(parsed), authority(parsed));
            return defaults with
            {
                Listen = listen(parsed) ?? defaults.Listen,
                Join = [.. join(parsed) ?? []],
                Threads = threads(parsed) ?? defaults.Threads,
                Kubernetes = kubernetes(parsed),
                Tls = Together("--remoting-cert, --remoting-key and --remoting-ca", certificateFile, keyFile, authorityFile)
                    ? new RemotingTls(certificateFile!, keyFile!, authorityFile!)
                    : null,
            };
        };
    }

    private Func<ParseResult, KubernetesDiscovery?> DeclareKubernetes()
    {
        var selector = options.Text("--kubernetes-selector", "LABELS", "Find the other nodes as the pods with these labels");
        var space = options.Text("--kubernetes-namespace", "NAME", "Those pods' namespace");
        var port =
            options.Count("--kubernetes-port", "The container port named 'management' [default: 8558]", IPEndPoint.MaxPort);
        var contacts = options.Count("--kubernetes-contact-points", "Pods to see before founding a cluster [default: 3]", 1000);
        return parsed => Together("--kubernetes-selector and --kubernetes-namespace", selector(parsed), space(parsed))
            ? new KubernetesDiscovery(space(parsed)!, selector(parsed)!, port(parsed) ?? 8558, contacts(parsed) ?? 3)
            : null;
    }

    private Func<ParseResult, OpenIdSettings?> DeclareOpenId()
    {
        var issuer = options.Add<Uri?>("--oidc-issuer", "URL", "An OpenID Connect issuer that vouches for users", ParseIssuer);
        var audience = options.Text("--oidc-audience", "TEXT", "The audience that its tokens must name");
        var claim = options.Text("--oidc-claim", "NAME", "The claim that holds a user's name [default: sub]");
        return parsed => Together("--oidc-issuer and --oidc-audience", issuer(parsed)?.AbsoluteUri, audience(parsed))
            ? new OpenIdSettings(issuer(parsed)!, audience(parsed)!, claim(parsed) ?? "sub")
            : null;
    }

    private Func<ParseResult, NodeRole, HttpSettings> DeclareHttp()
    {
        var address = options.Add<HostAndPort?>(
            "--http", "HOST:PORT", "Address of the API and live page [default: 127.0.0.1:8080]", text => ParseAddress(text, 0));
        var certificate = options.Text("--https-cert", "FILE", "Serve them over HTTPS with this certificate, in PEM");
        var key = options.Text("--https-key", "FILE", "Its key");
        var body = options.Count("--max-body-mb", "Largest request [default: 128]", 1000);
        var networks = options.Count("--max-networks", "Most networks in a job [default: 100000]", int.MaxValue);
        var results = options.Count("--max-results", "Most integrals and cutoffs in a job [default: 10000000]", int.MaxValue);
        var jobs = options.Count("--max-jobs", "Most unfinished jobs of one user [default: 32]", 10_000);
        var openId = DeclareOpenId();
        return (parsed, role) =>
        {
            var defaults = new HttpSettings();
            return new HttpSettings
            {
                Address = address(parsed) ?? (role == NodeRole.Core ? defaults.Address : AnyFreePort),
                ServesApi = role == NodeRole.Core,
                OpenId = role == NodeRole.Core ? openId(parsed) : null,
                Token = role == NodeRole.Core ? AccessToken.FromEnvironment() : null,
                Https = Together("--https-cert and --https-key", certificate(parsed), key(parsed))
                    ? new HttpsFiles(certificate(parsed)!, key(parsed)!)
                    : null,
                Limits = new ApiLimits
                {
                    MaxBodyMb = body(parsed) ?? defaults.Limits.MaxBodyMb,
                    MaxNetworks = networks(parsed) ?? defaults.Limits.MaxNetworks,
                    MaxResults = results(parsed) ?? defaults.Limits.MaxResults,
                    MaxJobs = jobs(parsed) ?? defaults.Limits.MaxJobs,
                },
            };
        };
    }
}
