using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>The two commands that write invitations, and the options that they share.</summary>
internal sealed class InviteCommands
{
    private const string Secret = "Each holds its site's secret token: send it by a safe way. The site then runs "
        + "'costint consortium join INVITATION INPUT --out DIR'.";

    private readonly ServerOptionSet server = new();
    private readonly Option<string?> output = CommonOptions.Out("Folder for the invitations");
    private readonly Option<string?> hubUrl = Parsed.Text("--hub-url", "URL", "Where sites reach the hub [default: --server]");
    private readonly Option<string?> hubAuthority = Parsed.Text(
        "--hub-ca", "FILE", "The private authority of that URL's certificate [default: --server-ca, without --hub-url]");
    private readonly Option<int?> days =
        Parsed.Count("--days", $"How long an invitation lasts [default: {InviteWorkflow.DefaultDays}]", 1, 3650);

    public static Command Open()
    {
        var sites = Parsed.List("--sites", "A,B", "The sites' names");
        sites.Required = true;
        var question = new ProtocolOptionSet();
        var command = new InviteCommands().Of("open", "Open a consortium, and write each site's invitation.", OpenAsync);
        command.Add(sites);
        question.AddTo(command);
        return command;

        async Task OpenAsync(InviteWorkflow invite, ParseResult parsed)
        {
            var paths = await invite.OpenAsync(parsed.GetRequiredValue(sites)!, question.Read(parsed));
            paths.ForEach(path => Terminal.Line($"Wrote {path}"));
            Terminal.Line(Secret);
        }
    }

    public static Command Invite()
    {
        var site = new Argument<string>("SITE") { Description = "A site of the consortium, or a new one" };
        var command = new InviteCommands().Of("invite", "Write a site a new invitation, which ends its last.", InviteAsync);
        command.Add(site);
        return command;

        async Task InviteAsync(InviteWorkflow invite, ParseResult parsed) =>
            Terminal.Line($"Wrote {await invite.InviteAsync(parsed.GetRequiredValue(site))}");
    }

    private Command Of(string verb, string description, Func<InviteWorkflow, ParseResult, Task> act)
    {
        var command = LeadCommands.Of(verb, description, server, (client, parsed, cancellation) =>
        {
            string? url = parsed.GetValue(hubUrl);
            var invite = new InviteWorkflow(client, parsed.GetValue(output)!, EventPrinter.Context(parsed, cancellation))
            {
                HubUrl = url ?? server.UrlsText(parsed),
                AuthorityFile = parsed.GetValue(hubAuthority) ?? (url is null ? server.AuthorityFile(parsed) : null),
                Days = parsed.GetValue(days) ?? InviteWorkflow.DefaultDays,
            };
            return act(invite, parsed);
        });
        Array.ForEach<Option>([output, hubUrl, hubAuthority, days], command.Add);
        return command;
    }
}
