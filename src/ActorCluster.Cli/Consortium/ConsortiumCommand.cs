using System.CommandLine;

namespace ActorCluster.Cli;

internal sealed class ConsortiumCommand : ICliCommand
{
    public int Order => 150;

    public Command Build() => new("consortium", "Pool several sites through a cluster, while every scan stays at its site.")
    {
        InviteCommands.Open(),
        InviteCommands.Invite(),
        SiteCommands.Join(),
        SiteCommands.Withdraw(),
        LeadCommands.Status(),
        LeadCommands.Go(),
        LeadCommands.Fetch(),
        LeadCommands.Close(),
        LeadCommands.Delete(),
    };
}
