;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; What a general scroll window displays. An item is either a list of a property list and component
;;; items, or an array of the entries that make up one line.

(defsubst scroll-item-plist (item) "The property list of a list item." (car item))
(defsubst scroll-item-component-items (item) "The items inside a list item." (cdr item))
(defsubst scroll-item-size (item) "The number of entries of an array item." (array-leader item 0))
(defsubst scroll-item-mouse-items (item) "The mouse-sensitive entries of an array item." (array-leader item 1))
(defsubst scroll-item-line-sensitivity (item) "What a click anywhere on an array item means." (array-leader item 2))

(defconst scroll-item-leader-offset 3 "The first slot of an array item's leader that a program may use.")

;; READER takes the window and gives the value to show. WIDTH is in characters, or NIL.
(defstruct (scroll-entry :conc-name (:alterant nil) (:constructor make-scroll-entry (reader width format)))
  reader width format (mouse nil))

(defun scroll-interpret-entry (descriptor item)
  "An entry for the array item ITEM, made as DESCRIPTOR says. See TV:SCROLL-PARSE-ITEM."
  (if (atom descriptor)
      (scroll-interpret-entry (list (if (stringp descriptor) :string :function) descriptor) item)
    (let ((source (second descriptor)))
      (flet ((entry (reader &optional width format)
               (make-scroll-entry reader width (if (consp format) (car format) format))))
        (selectq (first descriptor)
          (:string (entry #'(lambda (ignore) source) (third descriptor)))
          (:symeval (apply #'entry #'(lambda (ignore) (symeval source)) (cddr descriptor)))
          (:function (apply #'entry #'(lambda (ignore) (apply source (third descriptor))) (cdddr descriptor)))
          (:value (apply #'entry #'(lambda (window) (aref (send window :value-array) source)) (cddr descriptor)))
          ((lambda named-lambda) (scroll-interpret-entry (list :function descriptor) item))
          ((:mouse :mouse-item)
           (let ((entry (scroll-interpret-entry (cddr descriptor) item)))
             (setf (scroll-entry-mouse entry) (if (eq (first descriptor) :mouse) source (subst item 'item source)))
             (push entry (scroll-item-mouse-items item))
             entry))
          (otherwise (ferror nil "~S does not describe an entry of a scroll window." descriptor)))))))

(defun scroll-parse-item (&rest options-and-descriptors)
  "An item for one line, from the options :MOUSE, :MOUSE-SELF and :LEADER and then a descriptor for each entry.
A descriptor is a string, a function, (:STRING string width), (:SYMEVAL symbol width format),
 (:FUNCTION function arguments width format), (:VALUE index width format) or (:MOUSE data . descriptor)."
  (let* ((descriptors options-and-descriptors)
         (options (loop while (keywordp (car descriptors)) collect (pop descriptors) collect (pop descriptors)))
         (leader (getf options :leader))
         (item (make-array (length descriptors)
                           :leader-length (+ scroll-item-leader-offset (if (numberp leader) leader (length leader)))
                           :leader-list (list* 0 nil nil (and (consp leader) leader)))))
    (setf (scroll-item-line-sensitivity item) (or (getf options :mouse) (subst item 'self (getf options :mouse-self))))
    (dolist (descriptor descriptors item)
      (when descriptor
        (array-push item (scroll-interpret-entry descriptor item))))))

(defun scroll-string-item-with-embedded-newlines (string)
  "An item that has a component item for each line of STRING."
  (cons nil (loop for start = 0 then (1+ end)
                  as end = (string-search-char #\return string start)
                  collect (scroll-parse-item (substring string start end))
                  while end)))

(defun scroll-entry-text (entry window)
  (format nil "~VA" (or (scroll-entry-width entry) 0)
          (format nil (or (scroll-entry-format entry) "~A") (funcall (scroll-entry-reader entry) window))))

;;; Items that follow a list. Their :ELEMENTS property lists what the components stand for.

(defun scroll-maintain-list (init-function item-function &optional per-element-function stepper ignore
                             pre-process-function)
  "An item with a component, made by ITEM-FUNCTION, for each element of what INIT-FUNCTION returns.
STEPPER takes that apart if it is not a list: it returns an element, the rest, and whether that was the last."
  (list (list :pre-process-function (or pre-process-function 'scroll-follow-list) :function per-element-function
              :init-function init-function :item-function item-function :stepper stepper :elements nil)))

(defun scroll-maintain-list-unordered (init-function item-function &optional per-element-function stepper)
  "Like TV:SCROLL-MAINTAIN-LIST, but new components go on top and the others keep their order."
  (scroll-maintain-list init-function item-function per-element-function stepper nil 'scroll-follow-unordered-list))

(defun scroll-driving-elements (plist)
  (let ((source (funcall (getf plist :init-function)))
        (stepper (getf plist :stepper)))
    (if (null stepper)
        source
      (loop while source
            as (element rest last-p) = (multiple-value-list (funcall stepper source))
            collect element
            do (setq source (and (not last-p) rest))))))

(defun scroll-set-elements (item elements)
  (let* ((plist (scroll-item-plist item))
         (old (mapcar #'cons (getf plist :elements) (scroll-item-component-items item))))
    (setf (scroll-item-component-items item)
          (loop for element in elements
                collect (or (cdr (assq element old)) (funcall (getf plist :item-function) element))))
    (setf (getf (scroll-item-plist item) :elements) (copylist elements))))

(defun scroll-follow-list (item)
  (scroll-set-elements item (scroll-driving-elements (scroll-item-plist item))))

(defun scroll-follow-unordered-list (item)
  (let* ((elements (scroll-driving-elements (scroll-item-plist item)))
         (kept (subset #'(lambda (element) (memq element elements)) (getf (scroll-item-plist item) :elements))))
    (scroll-set-elements item (revappend (subset-not #'(lambda (element) (memq element kept)) elements) kept))))

(defun scroll-maintain-list-update-states (elements window &optional (item (send window :display-item)))
  "Redisplays, in WINDOW, the components of ITEM that stand for ELEMENTS."
  (send window :redisplay-selected-items
        (loop for element in (getf (scroll-item-plist item) :elements)
              for component in (scroll-item-component-items item)
              when (memq element elements) collect component)))
