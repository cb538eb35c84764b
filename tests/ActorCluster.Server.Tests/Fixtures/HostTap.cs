using System.Collections.Concurrent;
using System.Reflection;
using ActorCluster.Cluster;

namespace ActorCluster.Testing;

/// <summary>Passes every call on to a real host, and lets a test see it, fail it, or change its answer.</summary>
public class HostTap : DispatchProxy
{
    private IJobHost host;

    public ConcurrentQueue<(string Member, object[] Arguments)> Calls { get; } = new();

    /// <summary>Runs before each call, with the member's name. It may throw.</summary>
    public Action<string> Before { get; set; } = _ => { };

    public Func<object, object> After { get; set; } = answer => answer;

    public static HostTap Around(IJobHost host)
    {
        var tap = (HostTap)Create<IJobHost, HostTap>();
        tap.host = host;
        return tap;
    }

    public static void DatabaseAway(string member) =>
        throw new HostUnavailableException($"The database is away during {member}.");

    protected override object Invoke(MethodInfo targetMethod, object[] args)
    {
        Calls.Enqueue((targetMethod.Name, args));
        Before(targetMethod.Name);
        return After(targetMethod.Invoke(host, BindingFlags.DoNotWrapExceptions, null, args, null));
    }
}
