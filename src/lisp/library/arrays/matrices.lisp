;;; -*- Mode: Lisp; Package: MATH; Base: 10 -*-
;;; Matrices and linear equations.  Rational elements give exact results.

(defun result-array (given dimensions)
  "The array GIVEN, which must have these DIMENSIONS, or a new one if it is NIL."
  (cond ((null given) (make-array dimensions))
        ((equal (array-dimensions given) dimensions) given)
        (t (ferror nil "The result needs an array of dimensions ~S, not ~S." dimensions given))))

(defun deliver (result given)
  "RESULT, or the array GIVEN once RESULT is copied into it."
  (cond ((null given) result)
        (t (copy-array-contents result (result-array given (array-dimensions result)))
           given)))

(defun square-size (matrix)
  (unless (and (= (array-rank matrix) 2) (apply #'= (array-dimensions matrix)))
    (ferror nil "~S is not a square matrix." matrix))
  (array-dimension matrix 0))

(defun multiply-matrices (matrix-1 matrix-2 &optional into)
  "The product of two matrices.  A vector counts as a row on the left, and as a column on the right."
  (let* ((rows (butlast (array-dimensions matrix-1)))
         (columns (cdr (array-dimensions matrix-2)))
         (inner (array-dimension matrix-2 0))
         (width (or (car columns) 1))
         (product (make-array (or (append rows columns) 1))))
    (unless (and (null (cdr rows)) (null (cdr columns)) (eql inner (car (last (array-dimensions matrix-1)))))
      (ferror nil "The dimensions of ~S and ~S do not allow a product." matrix-1 matrix-2))
    (dotimes (i (or (car rows) 1) (deliver product into))
      (dotimes (j width)
        (let ((sum 0))
          (dotimes (k inner)
            (setq sum (+ sum (* (ar-1-force matrix-1 (+ (* i inner) k)) (ar-1-force matrix-2 (+ (* k width) j))))))
          (as-1-force sum product (+ (* i width) j)))))))

(defun transpose-matrix (matrix &optional into)
  "MATRIX with its rows as columns, in the array INTO or a new one."
  (let ((result (make-array (reverse (array-dimensions matrix)))))
    (dotimes (i (array-dimension matrix 0) (deliver result into))
      (dotimes (j (array-dimension matrix 1))
        (aset (aref matrix i j) result j i)))))

(defun eliminate (matrix)
  "The LU decomposition of MATRIX, the order of its rows, and the sign of that order; or NIL if it is singular."
  (let* ((size (square-size matrix))
         (lu (deliver matrix (make-array (list size size))))
         (order (make-array size))
         (sign 1))
    (dotimes (i size)
      (aset i order i))
    (dotimes (k size (values lu order sign))
      (let ((best k))
        (do ((i k (1+ i))) ((= i size))
          (when (> (abs (aref lu (aref order i) k)) (abs (aref lu (aref order best) k)))
            (setq best i)))
        (unless (= best k)
          (aset (prog1 (aref order k) (aset (aref order best) order k)) order best)
          (setq sign (- sign))))
      (let ((pivot-row (aref order k)))
        (when (zerop (aref lu pivot-row k))
          (return nil))
        (do ((i (1+ k) (1+ i))) ((= i size))
          (let* ((row (aref order i))
                 (factor (%div (aref lu row k) (aref lu pivot-row k))))
            (aset factor lu row k)
            (do ((j (1+ k) (1+ j))) ((= j size))
              (aset (- (aref lu row j) (* factor (aref lu pivot-row j))) lu row j))))))))

(defun determinant (matrix)
  "The determinant of a square MATRIX."
  (multiple-value-bind (lu order product) (eliminate matrix)
    (if (null lu)
        0
      (dotimes (k (length order) product)
        (setq product (* product (aref lu (aref order k) k)))))))

(defun decompose (matrix &optional lu ps)
  "The LU decomposition of MATRIX and the permutation of its rows, for SOLVE.  They go in LU and PS if those are given."
  (multiple-value-bind (factors order) (eliminate matrix)
    (unless factors
      (ferror 'singular-matrix "The matrix ~S is singular." matrix))
    (values (deliver factors lu) (deliver order ps))))

(defun solve (lu ps b &optional x)
  "The vector X such that A X = B, where LU and PS are what DECOMPOSE made of A."
  (let* ((size (square-size lu))
         (result (make-array size)))
    (flet ((less-known (value row start end)
             (do ((j start (1+ j))
                  (rest value (- rest (* (aref lu row j) (aref result j)))))
                 ((= j end) rest))))
      (dotimes (i size)
        (aset (less-known (aref b (aref ps i)) (aref ps i) 0 i) result i))
      (do ((i (1- size) (1- i)))
          ((minusp i) (deliver result x))
        (aset (%div (less-known (aref result i) (aref ps i) (1+ i) size) (aref lu (aref ps i) i)) result i)))))

(defun invert-matrix (matrix &optional into)
  "The inverse of a square MATRIX, in the array INTO or a new one."
  (multiple-value-bind (lu ps) (decompose matrix)
    (let* ((size (length ps))
           (inverse (result-array into (list size size))))
      (dotimes (j size inverse)
        (let ((unit (make-array size :initial-element 0)))
          (aset 1 unit j)
          (solve lu ps unit unit)
          (dotimes (i size)
            (aset (aref unit i) inverse i j)))))))

(defun list-2d-array (array)
  "A list of the rows of ARRAY, each as a list."
  (let ((width (pixel-array-width array))
        (rows nil))
    (dotimes (i (pixel-array-height array) (nreverse rows))
      (setq rows (cons (listarray (make-array width :displaced-to array :displaced-index-offset (* i width))) rows)))))

(defun fill-2d-array (array rows)
  "Fills ARRAY from a list of ROWS.  A list that is too short starts again."
  (do ((i 0 (1+ i))
       (rest rows (or (cdr rest) rows)))
      ((= i (pixel-array-height array)) array)
    (do ((j 0 (1+ j))
         (row (car rest) (or (cdr row) (car rest))))
        ((= j (pixel-array-width array)))
      (aset (car row) array i j))))
