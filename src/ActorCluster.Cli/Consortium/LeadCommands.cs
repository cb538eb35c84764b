using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>What a consortium's lead does once it is open.</summary>
internal static class LeadCommands
{
    /// <summary>A command that acts on one consortium of a cluster.</summary>
    public static Command Of(
        string verb, string description, ServerOptionSet server, Func<ConsortiumClient, ParseResult, CancellationToken, Task> act)
    {
        var name = new Argument<string>("NAME") { Description = "The consortium's name" };
        var command = new Command(verb, description) { name };
        server.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            using var connection = server.Require(parsed);
            await act(new ConsortiumClient(connection, parsed.GetRequiredValue(name)), parsed, cancellation);
            return ExitCode.Done;
        });
        return command;
    }

    public static Command Status()
    {
        var name = new Argument<string?>("NAME") { Description = "Without it, list them all", Arity = ArgumentArity.ZeroOrOne };
        var server = new ServerOptionSet();
        var command = new Command("status", "Show each site's stage, and the pooled estimates so far.") { name };
        server.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            using var connection = server.Require(parsed);
            connection.RetryFor = TimeSpan.FromSeconds(30);
            if (parsed.GetValue(name) is { } one)
            {
                ConsortiumListing.Print(await new ConsortiumClient(connection, one).ViewAsync(estimates: true, cancellation));
            }
            else
            {
                ConsortiumListing.Print(await ConsortiumClient.ListAsync(connection, cancellation));
            }

            return ExitCode.OfPrinting;
        });
        return command;
    }

    public static Command Go()
    {
        var without = Parsed.List("--without", "A,B", "Also leave these sites' coverage out of the protocol");
        var command = Of("go", "Go on without the sites that are late. They may still join.", new(), GoAsync);
        command.Add(without);
        return command;

        async Task GoAsync(ConsortiumClient client, ParseResult parsed, CancellationToken cancellation)
        {
            var before = await client.ViewAsync(estimates: false, cancellation);
            await client.GoOnAsync(new GoingOn(before.Stage, [.. parsed.GetValue(without) ?? []]), cancellation);
            ConsortiumListing.Print(await client.ViewAsync(estimates: false, cancellation));
        }
    }

    public static Command Fetch()
    {
        var output = CommonOptions.Out("Folder for the pooled tests and the report");
        var without = Parsed.List("--without", "A,B", "Leave these sites' sums out");
        var threads = CommonOptions.Threads();
        var waivers = new PlanOptionSet(PlanOptions.Modelling.Named("--as-written"));
        var command = Of("fetch", "Wait for the sites that are expected, and write the pooled results.", new(), FetchAsync);
        Array.ForEach<Option>([output, without, threads], command.Add);
        waivers.AddTo(command);
        return command;

        Task FetchAsync(ConsortiumClient client, ParseResult parsed, CancellationToken cancellation)
        {
            var pool = new PoolWorkflow(parsed.GetValue(output)!, EventPrinter.Context(parsed, cancellation, threads))
            {
                Without = parsed.GetValue(without) ?? [],
                AsWritten = waivers.ReadModel(parsed).AsWritten,
            };
            return pool.FetchAsync(client);
        }
    }

    public static Command Close() => Of("close", "End the sites' tokens. The results stay.", new(), CloseAsync);

    public static Command Delete() => Of("delete", "Remove a consortium, with all that its sites sent.", new(), DeleteAsync);

    private static async Task CloseAsync(ConsortiumClient client, ParseResult parsed, CancellationToken cancellation)
    {
        await client.CloseAsync(cancellation);
        Terminal.Line($"Closed {client.Name}. No site can send or withdraw any more, and 'fetch' still gives the results.");
    }

    private static async Task DeleteAsync(ConsortiumClient client, ParseResult parsed, CancellationToken cancellation)
    {
        await client.DeleteAsync(cancellation);
        Terminal.Line($"Deleted {client.Name}.");
    }
}
