using Akka.Actor;

namespace ActorCluster.Cluster;

/// <summary>Props from a plain function. Akka's own take an expression tree, and compiling one slows every start.</summary>
internal static class Producer
{
    public static Props Of<T>(Func<T> create)
        where T : ActorBase => Props.CreateBy(new FromFunction<T>(create)).WithDeploy(Deploy.Local);

    private sealed class FromFunction<T>(Func<T> create) : IIndirectActorProducer
        where T : ActorBase
    {
        public Type ActorType => typeof(T);

        public ActorBase Produce() => create();

        public void Release(ActorBase actor)
        {
        }
    }
}
