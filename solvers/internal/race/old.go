package race

import "context"

// Lane is the former name of Thread.
type Lane = Thread

// Run is the former form of Portfolio.Run.
func Run(ctx context.Context, b *Bounds, memory int64, methods ...Method) error {
	return Portfolio{Provers: methods, Memory: memory * int64(len(methods))}.Run(ctx, b)
}
