using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class ShareCommand : ICliCommand
{
    public int Order => 170;

    public Command Build()
    {
        var wanted = new Argument<string>("JOB|CONSORTIUM") { Description = "A job's id or name, or a consortium's name" };
        var user = new Argument<string>("USER");
        var withdraw = new Option<bool>("--withdraw") { Description = "Stop sharing it with that user" };
        var command = new Command("share", "Let a user see a job or a consortium, and fetch its results.")
        {
            wanted, user, withdraw,
        };
        return UserCommand.OnServer(command, async (client, parsed, cancellation) =>
        {
            bool shares = !parsed.GetValue(withdraw);
            string reader = parsed.GetRequiredValue(user);
            string thing = await client.ShareAsync(parsed.GetRequiredValue(wanted), reader, shares, cancellation);
            Terminal.Line($"{(shares ? "Shared" : "Stopped sharing")} {thing} with {reader}.");
        });
    }
}
