using Ccfl.Emulator;

namespace Ccfl.Scenarios.Steps;

/// <summary>Turns a simulation's controls. A new move of a control ends any ramp that it is on.</summary>
internal sealed class Operator(Simulation simulation)
{
    private const double RampStepSeconds = 100e-6;

    private readonly Dictionary<Control, object> _moves = [];

    public Simulation Simulation => simulation;

    public void Pulse(Control control, double hertz, double duty)
    {
        _moves[control] = new object();
        simulation.Pins[control.Pin!].Pulse(hertz, duty);
    }

    public void Turn(Control control, double target, double overSeconds)
    {
        object move = _moves[control] = new object();
        double start = control.Get(simulation), startSeconds = simulation.NowSeconds;
        long count = (long)Math.Ceiling(overSeconds / RampStepSeconds), done = 0;
        Move();

        void Move()
        {
            if (_moves[control] != move)
                return;

            control.Set(
                simulation,
                done == count
                    ? target
                    : Math.Clamp(double.Lerp(start, target, (double)done / count), control.Least, control.Most));
            if (++done <= count)
                simulation.At(startSeconds + (overSeconds * done / count), Move);
        }
    }
}
