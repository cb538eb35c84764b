using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>How a command reaches a cluster.</summary>
internal sealed class ServerOptionSet
{
    private readonly VariableOptions options = new();
    private readonly Func<ParseResult, Uri[]?> urls;
    private readonly Func<ParseResult, string?> authority;

    public ServerOptionSet()
    {
        urls = options.Add<Uri[]?>(
            "--server",
            "URL,…",
            "One or more nodes of a cluster. Its token comes from COSTINT_TOKEN",
            text => [.. OptionText.Items(text).Select(ServerConnection.ParseUrl)]);
        authority = options.Text("--server-ca", "FILE", "Trust this authority for HTTPS, in PEM");
    }

    public static Argument<string> Job() => new("JOB") { Description = "The job's id, the start of it, or its name" };

    public void AddTo(Command command) => options.AddTo(command);

    /// <summary>The nodes' URLs, with commas between them.</summary>
    public string UrlsText(ParseResult parsed) =>
        string.Join(',', (urls(parsed) ?? []).Select(url => url.AbsoluteUri.TrimEnd('/')));

    public string? AuthorityFile(ParseResult parsed) => authority(parsed);

    /// <summary>Null without <c>--server</c>. A variable alone never sends a study off this machine.</summary>
    public ServerConnection? Read(ParseResult parsed) => parsed.GetResult("--server") is null ? null : Require(parsed);

    /// <summary>For commands that have no meaning without a cluster, which may name it in <c>COSTINT_SERVER</c>.</summary>
    public ServerConnection Require(ParseResult parsed) => new(
        urls(parsed)
            ?? throw new InputException("Name the cluster with --server or COSTINT_SERVER, such as http://127.0.0.1:8080."),
        AccessToken.FromEnvironment(TerminalState.Current.Variable),
        authority(parsed),
        warning => Terminal.Warnings([warning]));
}
