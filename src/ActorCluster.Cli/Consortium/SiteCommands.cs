using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>What a site of a consortium does.</summary>
internal static class SiteCommands
{
    public static Command Join()
    {
        var invitation = InvitationFile();
        var output = CommonOptions.Out("This site's folder, for its results, the files that it sends and their log");
        var minCell = CommonOptions.MinCell("This site's own least number of subjects a cell, whatever the lead asks");
        var yes = new Option<bool>("--yes") { Description = "Show each thing before it leaves, but do not ask" };
        var replace = new Option<bool>("--replace") { Description = "Replace what the hub holds of this site. The lead sees it" };
        var (allowOverlap, authority, threads) = (CommonOptions.AllowOverlap(), HubAuthority(), CommonOptions.Threads());
        var input = new StudyOptionSet(PlanOptions.Reading, PlanOptions.Modelling.Named("--where", "--na", "--as-written"));
        input.Options["--where"].Description = "Leave subjects out by name, as in \"subject!=12,31\". May be repeated";
        var cluster = new ServerOptionSet();
        var command = new Command("join", "Do all that a site does. The same command again goes on after a stop.") { invitation };
        input.AddTo(command);
        Array.ForEach<Option>([output, minCell, allowOverlap, replace, yes, authority, threads], command.Add);
        cluster.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            using var ownCluster = cluster.Read(parsed);
            var consent = new Consent(asks: !parsed.GetValue(yes), cancellation);
            var context = EventPrinter.Context(parsed, cancellation, threads) with { Tell = Print };
            var join = new JoinWorkflow(
                Invitation.Read(parsed.GetRequiredValue(invitation)), parsed.GetValue(output)!, consent.Agrees, context)
            {
                OwnInput = asked => input.Read(parsed, Plan.Default with { Input = asked }).Input,
                OwnRows = input.Options.ReadModel(parsed),
                MinCell = parsed.GetValue(minCell),
                AllowOverlap = parsed.GetValue(allowOverlap),
                Replace = parsed.GetValue(replace),
                HubAuthority = parsed.GetValue(authority),
                Cluster = ownCluster,
            };
            bool isDone = await join.RunAsync();
            Terminal.Line(isDone
                ? "The hub has this site's sums. Nothing more is needed."
                : "No sums were sent. The same command joins again.");
            return isDone ? ExitCode.Done : ExitCode.Failed;
        });
        return command;
    }

    public static Command Withdraw()
    {
        var invitation = InvitationFile();
        var output = CommonOptions.Out("This site's folder, for the log");
        var reason = Parsed.Text(
            "--reason", "TEXT", $"For the lead: one line, of {ConsortiumRules.LongestReason} characters at most");
        var authority = HubAuthority();
        var command = new Command("withdraw", "Take back all that this site has sent, or decline from the start.")
        {
            invitation, output, reason, authority,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            await JoinWorkflow.WithdrawAsync(
                Invitation.Read(parsed.GetRequiredValue(invitation)),
                parsed.GetValue(output)!,
                parsed.GetValue(reason) ?? "It gave no reason.",
                EventPrinter.Context(parsed, cancellation),
                parsed.GetValue(authority));
            Terminal.Line(
                "The hub says that it has deleted this site's files. What the lead has fetched before stays with the lead.");
            return ExitCode.Done;
        });
        return command;
    }

    private static Argument<string> InvitationFile() => new("INVITATION") { Description = "The file that the lead sent" };

    private static Option<string?> HubAuthority() =>
        Parsed.Text("--hub-ca", "FILE", "Trust this authority for the hub, or for a proxy that inspects TLS, in PEM");

    private static void Print(WorkflowEvent happened)
    {
        if (happened is not QuestionAsked(var invitation, var sentences))
        {
            EventPrinter.Print(happened);
            return;
        }

        Terminal.Line($"The consortium {invitation.Consortium}, at {invitation.Server}, asks of site {invitation.Site}:");
        sentences.ToList().ForEach(sentence => Terminal.Line($"  - {sentence}"));
        Terminal.Line();
    }
}
