;;; -*- Mode: Lisp; Package: SI; Base: 10 -*-
;;; A plane is an array without bounds.  It stores a box around the elements that have been set.

(defun make-plane (rank &key (type 'art-q) default-value (extension 32) initial-dimensions initial-origins)
  "A plane of RANK dimensions, each element of which is DEFAULT-VALUE until it is set."
  (let ((default (aref (make-array 1 :type type :initial-element default-value) 0)))
    (make-array (or initial-dimensions (make-list rank :initial-element extension))
                :type type
                :initial-element default
                :leader-list (list (or (copylist initial-origins) (make-list rank :initial-element 0))
                                   default
                                   extension))))

(defsubst plane-origin (plane)
  "A list of the lowest subscripts for which PLANE has storage."
  (array-leader plane 0))

(defsubst plane-default (plane)
  "The value of the elements of PLANE that have not been set."
  (array-leader plane 1))

(defsubst plane-extension (plane)
  "The step by which the storage of PLANE grows."
  (array-leader plane 2))

(defun plane-offsets (plane subscripts)
  (unless (= (length subscripts) (array-rank plane))
    (ferror nil "A plane of rank ~D cannot take the subscripts ~S." (array-rank plane) subscripts))
  (mapcar #'- subscripts (plane-origin plane)))

(defun plane-ref (plane subscripts)
  "The element of PLANE at a list of SUBSCRIPTS, which may be any integers."
  (let ((offsets (plane-offsets plane subscripts)))
    (if (apply #'array-in-bounds-p plane offsets)
        (apply #'aref plane offsets)
      (plane-default plane))))

(defun copy-shifted (from to shifts)
  "Copies each element of FROM into TO, with SHIFTS added to its subscripts."
  (labels ((copy (from-sizes to-sizes shifts from-index to-index)
             (if (null shifts)
                 (as-1-force (ar-1-force from from-index) to to-index)
               (dotimes (i (car from-sizes))
                 (copy (cdr from-sizes) (cdr to-sizes) (cdr shifts)
                       (+ (* from-index (car from-sizes)) i)
                       (+ (* to-index (car to-sizes)) i (car shifts)))))))
    (copy (array-dimensions from) (array-dimensions to) shifts 0 0)))

(defun extend-plane (plane offsets)
  "Grows the storage of PLANE to take in the element at OFFSETS from its origin."
  (flet ((growth (shortfall)
           (let ((step (max 1 (plane-extension plane))))
             (* step (ceiling (max 0 shortfall) step)))))
    (let* ((old (make-array (array-dimensions plane) :type (array-type plane)))
           (shifts (mapcar #'(lambda (offset) (growth (- offset))) offsets))
           (dimensions (mapcar #'(lambda (size offset shift) (+ shift size (growth (- (1+ offset) size))))
                               (array-dimensions plane) offsets shifts)))
      (copy-array-contents plane old)
      (adjust-array plane dimensions)
      (array-initialize plane (plane-default plane))
      (copy-shifted old plane shifts)
      (store-array-leader (mapcar #'- (plane-origin plane) shifts) plane 0))))

(defun plane-store (value plane subscripts)
  "Stores VALUE in PLANE at a list of SUBSCRIPTS, which may be any integers."
  (let ((offsets (plane-offsets plane subscripts)))
    (unless (apply #'array-in-bounds-p plane offsets)
      (extend-plane plane offsets)))
  (apply #'aset value plane (plane-offsets plane subscripts)))

(defun plane-aref (plane &rest subscripts)
  "The element of PLANE at SUBSCRIPTS, which may be any integers."
  (plane-ref plane subscripts))

(defun plane-aset (value plane &rest subscripts)
  "Stores VALUE in PLANE at SUBSCRIPTS, which may be any integers."
  (plane-store value plane subscripts))
