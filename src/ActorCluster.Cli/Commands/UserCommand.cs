using System.CommandLine;
using ActorCluster.Jobs;

namespace ActorCluster.Cli;

internal sealed class UserCommand : ICliCommand
{
    public int Order => 160;

    public Command Build() => new("user", "Add, list and remove a cluster's users. It needs an admin's token.")
    {
        Add(),
        List(),
        Remove(),
    };

    private static Command Add()
    {
        var name = new Argument<string>("NAME");
        var role = Parsed.Option(
            "--role",
            "admin|member|viewer",
            "An admin may do anything, a member submits and manages their own, a viewer sees what is shared",
            OptionNames.Parse<UserRole>);
        role.Required = true;
        var replace = new Option<bool>("--replace") { Description = "Give an existing user a new token and this role" };
        return OnServer(new("add", "Add a user, and print their token.") { name, role, replace }, async (client, parsed, stop) =>
        {
            var user = new User(parsed.GetRequiredValue(name), parsed.GetValue(role));
            Terminal.Line(await client.AddAsync(user, parsed.GetValue(replace), stop));
        });
    }

    private static Command List() => OnServer(new("list", "List the users and their roles."), async (client, _, stop) =>
    {
        User[] users = [User.Admin, .. await client.ListAsync(stop)];
        Terminal.Table(["user", "role"], users.Select(user => new[] { user.Name, OptionNames.Of(user.Role) }));
    });

    private static Command Remove()
    {
        var name = new Argument<string>("NAME");
        return OnServer(new("remove", "Remove a user, which withdraws their token.") { name }, async (client, parsed, stop) =>
        {
            await client.RemoveAsync(parsed.GetRequiredValue(name), stop);
            Terminal.Line($"Removed {parsed.GetRequiredValue(name)}. Their jobs and consortia are now the admin's.");
        });
    }

    internal static Command OnServer(Command command, Func<UserClient, ParseResult, CancellationToken, Task> act)
    {
        var server = new ServerOptionSet();
        server.AddTo(command);
        command.SetAction(async (parsed, cancellation) =>
        {
            using var connection = server.Require(parsed);
            await act(new UserClient(connection), parsed, cancellation);
            return ExitCode.OfPrinting;
        });
        return command;
    }
}
